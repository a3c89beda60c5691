// The pages of a booklet. All that a user wrote comes from book.json, as strings, which Typst never
// reads as markup. Lengths there are in points.
#let book = json("book.json")
#let red = rgb(book.rubric_color)
#let leading = 0.55em
#let gap = 0.85em

#set document(title: book.title, date: none)
#set text(
  font: book.fonts,
  fallback: false,
  size: book.font_size * 1pt,
  fill: rgb(book.text_color),
  top-edge: 0.65em,
)
#let in-language(part, body) = {
  set text(
    lang: if part.language == none { "en" } else { part.language },
    region: part.region,
    hyphenate: part.language != none,
    // The Latin forms of EB Garamond turn u into v.
    features: if part.language == "la" { (locl: 0) } else { (:) },
  )
  body
}
#show: in-language.with(book.parts.first())
#set par(justify: true, leading: leading, spacing: gap)
#set block(spacing: gap)

// A tall picture leaves room on its page for the heading before it.
#let picture(it) = context {
  let (natural, tallest) = (image(it.image, alt: it.alt), 0.75 * book.column.height * 1pt)
  let fits = measure(natural, width: book.column.width * 1pt).height <= tallest
  if fits { natural } else { image(it.image, alt: it.alt, height: tallest) }
}

#let span(each) = {
  if "image" in each { return box(picture(each)) }
  if "line_break" in each { return linebreak() }
  let body = each.text
  if each.italic { body = emph(body) }
  if each.bold { body = strong(body) }
  if each.at("red", default: false) { body = text(fill: red, body) }
  if each.at("link", default: none) != none { body = link(each.link, body) }
  body
}
#let line-of(spans) = spans.map(span).join(default: [])

// A versicle's sign stays with its first word.
#show regex("[℣℟]\\.? \\w+"): box

// In small capitals, 111 would read as a Roman three.
#let small-capitals(body) = {
  show regex("\\d+"): set text(features: (smcp: 0))
  smallcaps(body)
}

#show heading: it => {
  let level = calc.min(it.level, 3) - 1
  set align(center)
  set par(justify: false)
  set text(size: book.font_size * (1.75pt, 1.25pt, 1.05pt).at(level), weight: "regular", hyphenate: false)
  block(
    width: 100%, sticky: true, breakable: false, above: (1.1em, 1.35em, 1.2em).at(level), below: 0.7em,
    if level == 2 { text(weight: "semibold", it.body) } else { text(tracking: 0.03em, small-capitals(it.body)) },
  )
}

// A system stays with the next one where either would be left alone at the foot or head of a page.
#let chant(it) = for (index, system) in it.systems.enumerate() {
  let last = it.systems.len() - 1
  block(
    breakable: false,
    sticky: if index == last { it.at("leads", default: false) } else { index in (0, last - 1) },
    above: if index == 0 { gap * 0.7 } else { 0pt },
    below: if index == last { gap * 0.75 } else { 0pt },
    width: system.width * 1pt,
    image(system.file, width: system.width * 1pt, height: system.height * 1pt),
  )
}

#let pointed(it) = {
  set text(hyphenate: false)
  set par(justify: false, spacing: leading * 1.3)
  let indent = it.indent * book.font_size * 1pt
  block(for (index, verse) in it.verses.enumerate() {
    let phrases = verse.phrases.map(line-of)
    // A line breaks where the choir breathes, if no phrase is longer than a line.
    let body = context if phrases.all(each => measure(each).width <= it.width * 1pt - indent) {
      phrases.map(box).join(" ")
    } else {
      phrases.join(" ")
    }
    block(
      spacing: leading * 1.3, breakable: false, sticky: index == it.verses.len() - 2,
      grid(columns: (indent, 1fr), align(right, pad(right: 0.45em, verse.number)), body),
    )
  })
}

// Its columns may be in two languages, so no word is divided.
#let parallel(it) = {
  set text(hyphenate: false)
  set par(justify: false)
  let sides = (left: left, center: center, right: right)
  block(table(
    columns: (1fr,) * it.aligns.len(),
    align: it.aligns.map(side => sides.at(side)),
    stroke: (x, _) => if x > 0 { (left: 0.4pt + red) },
    inset: (x, _) => (
      y: 0.4em, left: if x > 0 { 0.7em } else { 0em }, right: if x + 1 < it.aligns.len() { 0.7em } else { 0em },
    ),
    ..if it.head.len() > 0 { (table.header(..it.head.map(cell => small-capitals(line-of(cell)))),) },
    ..it.cells.map(cell => table.cell(breakable: not cell.short, line-of(cell.spans))),
  ))
}

#let set-blocks(blocks) = for (index, it) in blocks.enumerate() {
  if it.kind == "heading" {
    heading(level: it.level, line-of(it.spans))
  } else if it.kind == "paragraph" {
    par(line-of(it.spans))
  } else if it.kind == "rubric" {
    // One that ends a section belongs to that section, and not to the next heading.
    let is-heading(at) = at >= 0 and blocks.at(at, default: it).kind == "heading"
    let closes = is-heading(index + 1) and not is-heading(index - 1)
    block(sticky: not closes, text(fill: red, emph(par(line-of(it.spans)))))
  } else if it.kind == "picture" {
    align(center, picture(it))
  } else if it.kind == "list" {
    block(grid(
      columns: (book.list_indent * 1em, 1fr),
      row-gutter: leading * 1.3,
      ..for item in it.items { (align(right, item.marker + h(0.45em)), set-blocks(item.blocks)) },
    ))
  } else if it.kind == "table" {
    parallel(it)
  } else if it.kind == "chant" {
    chant(it)
  } else if it.kind == "pointed" {
    pointed(it)
  } else if it.kind == "verbatim" {
    block(par(justify: false, text(hyphenate: false, it.text)))
  } else if it.kind == "fault" {
    block(stroke: 0.5pt + red, inset: 0.5em, width: 100%, par(justify: false, text(size: 0.8em, it.text)))
  } else if it.kind == "rule" {
    line(length: 100%, stroke: 0.4pt)
  } else if it.kind == "page_break" {
    if it.blank { page[] } else { pagebreak(weak: true) }
  }
}

// A left-hand page names the book or its chapter, and a right-hand one the section that it goes on with.
#let running-head = context {
  let chapters = heading.where(outlined: true, level: 1)
  let sections = chapters.or(heading.where(outlined: true, level: 2))
  let under-way(kind) = query(kind.before(here())).at(-1, default: (body: book.title)).body
  let next = query(sections.after(here())).at(0, default: none)
  let opens = next != none and {
    let place = next.location().position()
    place.page == here().page() and place.y < (book.margins.top + 6) * 1pt
  }
  if here().page() == 1 or (opens and next.level == 1) { return }
  let words = under-way(if calc.odd(here().page()) and not opens { sections } else { chapters })
  if words != none { align(center, text(size: 0.85em, tracking: 0.05em, small-capitals(words))) }
}

#set page(
  width: book.page.width * 1pt,
  height: book.page.height * 1pt,
  margin: book.margins.pairs().map(((side, length)) => (side, length * 1pt)).to-dict(),
  binding: left,
  numbering: "1",
  header: running-head,
  header-ascent: 35%,
  footer: context align(
    if calc.odd(here().page()) { right } else { left }, text(size: 0.9em, counter(page).display()),
  ),
)

#let title(size) = align(center, {
  set par(justify: false)
  set text(hyphenate: false)
  // It is a heading so that it has a bookmark.
  show heading: it => block(text(size: size * book.font_size * 1pt, weight: "regular", tracking: 0.04em, small-capitals(it.body)))
  if book.title != none { heading(outlined: false, bookmarked: true, book.title) }
  if book.subtitle != none {
    block(above: 1em, line(length: 25%, stroke: 0.5pt + red))
    par(text(size: 1.15em, emph(book.subtitle)))
  }
})

#if book.title_page {
  page(header: none, footer: none, { v(2fr); title(2.6); v(3fr) })
} else if book.shows_title {
  block(width: 100%, below: 1.5em, sticky: true, title(2))
}
#if book.contents {
  show outline: set heading(level: 2) // so that the sections' bookmarks stay under the title's
  set outline.entry(fill: repeat(gap: 0.4em)[.])
  set page(header: none) if book.title_page
  outline(depth: 3, indent: 1em)
  pagebreak(weak: true)
}
#for (index, part) in book.parts.enumerate() {
  if index > 0 { pagebreak(weak: true) }
  in-language(part, set-blocks(part.blocks))
}
