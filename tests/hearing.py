"""Listens to the player in a browser."""

LISTEN = """() => {
  window.heard = [];
  window.marked = [];
  const start = OscillatorNode.prototype.start;
  OscillatorNode.prototype.start = function (time) {
    heard.push(Math.round(69 + 12 * Math.log2(this.frequency.value / 440)));
    start.call(this, time);
  };
  new MutationObserver((changes) => {
    for (const { target } of changes) {
      if (!target.matches(".note.sounding")) continue;
      const at = [...target.closest("svg").querySelectorAll(".note")].indexOf(target);
      if (marked.at(-1) !== at) marked.push(at);
    }
  }).observe(document.body, { subtree: true, attributeFilter: ["class"] });
}"""
SCALE = "(c4) Al(f)le(g)lú(hj)ia.(h) (::)"


def played(page, start):
    """The keys that were sounded and the places of the notes that were marked, once `start` has run."""
    if not page.evaluate("'heard' in window"):
        page.evaluate(LISTEN)
    page.evaluate("heard.length = marked.length = 0")
    start()
    page.wait_for_selector(".note.sounding", state="attached")
    page.wait_for_selector(".note.sounding", state="detached")
    return page.evaluate("heard"), page.evaluate("marked")


def click(page, element):
    """As a mouse does it: the unseen words may lie over a note."""
    element.scroll_into_view_if_needed()
    box = element.bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def assert_plays_the_scale(page, player):
    keys, marked = played(page, player.get_by_role("button", name="Play").click)
    assert [key - keys[0] for key in keys] == [0, 2, 4, 7, 4]
    assert marked == [0, 1, 2, 3, 4]
    again, marked = played(page, lambda: click(page, player.locator("svg:visible .note").nth(3)))
    assert (again, marked) == (keys[3:], [3, 4])
