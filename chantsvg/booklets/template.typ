// The pages of a booklet. All that a user wrote comes from book.json, as strings, which Typst never
// reads as markup. Lengths there are in points. It is run once to measure the blocks, and then to set them.
#let book = json("book.json")
#let red = rgb(book.rubric_color)
#let size = book.font_size * 1pt
#let ems = book.ems.pairs().map(((name, length)) => (name, length * size)).to-dict()
#let rule = 0.4pt + red
#let half-column = (book.column.width * 1pt - ems.between_columns) / 2

#set document(title: book.title, date: none)
#set text(font: book.fonts.roman, fallback: false, size: size, fill: rgb(book.text_color), top-edge: 0.65em)

#let in-language(code, body) = {
  let (language, ..region) = code.split("-")
  set text(
    lang: if code in ("", "und") { "en" } else { language },
    region: region.at(0, default: none),
    // Latin comes with its soft hyphens.
    hyphenate: code not in ("", "und", "la"),
    // The Latin forms of EB Garamond turn u into v.
    features: if language == "la" { (locl: 0) } else { (:) },
  )
  body
}
#show: in-language.with(book.language)
#set par(justify: true, leading: ems.leading, spacing: ems.gap)
#set block(spacing: ems.gap)
#set footnote.entry(indent: 0pt, clearance: 0.8 * size, gap: 0.5 * size, separator: line(length: 25%, stroke: rule))

#let in-cut(italic, bold, body) = text(
  font: book.fonts.at(("roman", "italic", "bold", "bold_italic").at(int(italic) + 2 * int(bold))),
  style: if italic { "italic" } else { "normal" },
  weight: if bold { "bold" } else { "regular" },
  body,
)

// In small capitals, 111 would read as a Roman three.
#let small-capitals(body) = {
  show regex("\\d+"): set text(features: (smcp: 0))
  smallcaps(body)
}

// A tall picture leaves room on its page for the heading before it.
#let picture(it) = context {
  let (natural, tallest) = (image(it.image, alt: it.alt), 0.75 * book.column.height * 1pt)
  let fits = measure(natural, width: book.column.width * 1pt).height <= tallest
  if fits { natural } else { image(it.image, alt: it.alt, height: tallest) }
}

// Each heading has a label, and so has each footnote.
#let anchor(kind, name) = label(kind + " " + name)

#let words(each) = {
  let has(look) = each.at(look, default: false)
  let body = if not has("prose") { each.text } else {
    show "\"": smartquote(double: true)
    show "'": smartquote(double: false)
    // As a run of its own, a soft hyphen stays out of the text that a PDF is searched by.
    show "\u{ad}": set text(baseline: 0.001pt)
    each.text
  }
  // The full stop is tucked under the arm of the sign.
  if each.text == "℣." { body = "℣" + h(-0.17em) + "." }
  if has("italic") or has("bold") { body = in-cut(has("italic"), has("bold"), body) }
  if has("smallcaps") { body = text(tracking: 0.03em, small-capitals(body)) }
  if has("small") { body = text(size: 0.82em, body) }
  if has("raised") { body = super(body) }
  if has("lowered") { body = sub(body) }
  if has("underlined") { body = underline(body) }
  if has("red") { body = text(fill: red, body) }
  if each.at("link", default: none) != none { body = link(each.link, body) }
  body
}

// The functions that set blocks call each other, so they are handed round as `set-blocks`.
#let span(each, set-blocks) = {
  if "image" in each { box(picture(each)) } else if "line_break" in each { linebreak() } else if "footnote" in each {
    let name = anchor("note", each.name)
    if book.measuring { super[0] } else if each.footnote == none { footnote(name) } else {
      [#footnote(set-blocks(each.footnote, inline: true))#name]
    }
  } else if "page_of" in each {
    if each.page_of != none {
      context {
        let name = anchor("heading", each.page_of)
        let number = if book.measuring { "00" } else { str(counter(page).at(name).first()) }
        let word = (de: "S.", pl: "s.", cs: "s.", nl: "blz.").at(text.lang, default: "p.")
        words(each + (text: " (" + word + "\u{a0}" + number + ")", link: if not book.measuring { name }))
      }
    }
  } else { words(each) }
}

#let line-of(spans, set-blocks) = spans.map(each => span(each, set-blocks)).join(default: [])

// The first letter stands beside two lines, which take as many words as they can hold.
#let with-drop-capital(spans, set-blocks) = layout(room => {
  let letter = spans.first().at("text", default: "").match(regex("^[\"'«“‘]?\\p{Lu}"))
  if letter == none { return par(line-of(spans, set-blocks)) }
  let rest = spans
  rest.at(0).text = spans.first().text.slice(letter.end)
  let pieces = rest.map(each => if "text" not in each { (each,) } else {
    each.text.matches(regex("[^ ]+ *| +")).map(word => each + (text: word.text))
  }).flatten()
  // The rest of its word is set close to it, in small capitals.
  let goes-with-it = pieces.len() > 0 and pieces.first().at("text", default: "").starts-with(regex("\\p{L}"))
  if goes-with-it { pieces.first().smallcaps = true }
  let tucked = if goes-with-it { h(-0.18 * size) }
  let two-lines = ems.line + 0.65 * size
  let capital = text(size: two-lines / 0.65, fill: red, words(spans.first() + (text: letter.text)))
  let indent = measure(capital).width + 0.25 * size
  let bare(count) = tucked + line-of(pieces.slice(0, count).filter(each => "footnote" not in each), set-blocks)
  let count = 0
  while count < pieces.len() and measure(par(bare(count + 1)), width: room.width - indent).height <= two-lines + 1pt { count += 1 }
  while count > 1 and count < pieces.len() and not pieces.at(count - 1).at("text", default: "").ends-with(" ") { count -= 1 }
  let goes-on = count < pieces.len()
  let opening = tucked + line-of(pieces.slice(0, count), set-blocks) + if goes-on { linebreak(justify: true) }
  block(breakable: false, sticky: goes-on, below: ems.leading, grid(columns: (indent, 1fr), capital, par(opening)))
  if goes-on { block(above: ems.leading, par(line-of(pieces.slice(count), set-blocks))) }
})

#let paragraph(it, set-blocks) = in-language(it.language, {
  set par(justify: it.align == "justify")
  set align((right: right, center: center).at(it.align, default: left))
  if it.dropcap and it.spans.len() > 0 { with-drop-capital(it.spans, set-blocks) } else { par(line-of(it.spans, set-blocks)) }
})

#show heading: it => {
  let level = calc.min(it.level, 3) - 1
  set align(center)
  set par(justify: false)
  set text(size: size * (1.75, 1.25, 1.05).at(level), weight: "regular", hyphenate: false)
  block(
    width: 100%, breakable: false,
    if level == 2 { in-cut(false, true, text(weight: "semibold", it.body)) } else { text(tracking: 0.03em, small-capitals(it.body)) },
  )
}

// Texts side by side. Each row has its own margins above and below, so that the rule runs on to the next.
#let side-by-side(it, cells, margin, columns: auto) = grid(
  columns: if columns == auto { (1fr,) * cells.len() } else { columns },
  stroke: (x, _) => if x > 0 and it.has_rule { (left: rule) },
  inset: (x, _) => (
    top: margin + it.at("lead", default: 0) * 1pt, bottom: margin,
    left: if x > 0 { 0.6em } else { 0em }, right: if x + 1 < cells.len() { 0.6em } else { 0em },
  ),
  ..cells,
)

// A line breaks where the choir breathes, if no phrase is longer than a line. One that is has its rest indented.
#let by-phrases(phrases) = layout(room => {
  let phrases = phrases.map(spans => spans.map(words).join())
  if phrases.all(each => measure(each).width <= room.width) { par(phrases.map(box).join(" ")) } else {
    for each in phrases { block(spacing: ems.leading, par(hanging-indent: 0.8em, each)) }
  }
})

#let verse(it) = {
  set text(hyphenate: false, costs: (runt: 50000%))
  set par(justify: false, linebreaks: "optimized")
  let indent = it.indent * size
  let numbered(body) = grid(columns: (indent, 1fr), align(right, pad(right: 0.45em, it.label)), body)
  if it.phrases.len() == 0 { numbered(in-cut(true, false, by-phrases(it.translation))) } else if it.is_parallel {
    // A translation is mostly the longer, and is not sung. It is smaller, on the same baselines.
    let translation = text(size: 0.9em, top-edge: 0.65 * size, by-phrases(it.translation))
    let cells = (numbered(by-phrases(it.phrases)), translation)
    side-by-side(it, cells, ems.leading * 0.8, columns: (51.5% + indent / 2, 1fr))
  } else { numbered(by-phrases(it.phrases)) }
}

#let title(factor) = align(center, {
  set par(justify: false)
  set text(hyphenate: false)
  // It is a heading so that it has a bookmark.
  show heading: it => block(text(size: factor * size, weight: "regular", tracking: 0.04em, small-capitals(it.body)))
  if book.title != none [#heading(outlined: false, bookmarked: true, book.title)#anchor("heading", book.title_anchor)]
  if book.subtitle != none {
    block(above: 1em, line(length: 25%, stroke: 0.5pt + red))
    par(text(size: 1.15em, in-cut(true, false, book.subtitle)))
  }
})

#let one-block(it, set-blocks) = if it.kind == "heading" {
  [#heading(level: it.level, line-of(it.spans, set-blocks))#anchor("heading", it.id)]
} else if it.kind in ("paragraph", "rubric") {
  paragraph(it, set-blocks)
} else if it.kind == "title" {
  title(2)
} else if it.kind == "picture" {
  align(center, picture(it))
} else if it.kind == "item" {
  grid(columns: (ems.list_indent, 1fr), align(right, it.marker + h(0.45em)), set-blocks(it.blocks))
} else if it.kind == "admonition" {
  block(width: 100%, stroke: (left: 1.5pt + red), inset: (x: ems.list_indent / 2, y: 0.3em), set-blocks(it.blocks))
} else if it.kind == "row" {
  side-by-side(it, it.cells.map(cell => paragraph(cell, set-blocks)), 0.4em)
} else if it.kind == "system" {
  block(width: it.width * 1pt, image(it.file, width: it.width * 1pt, height: it.height * 1pt))
} else if it.kind == "verse" {
  verse(it)
} else if it.kind == "columns" {
  let body = columns(2, gutter: ems.between_columns, set-blocks(it.blocks))
  if it.height < book.column.height { block(height: it.height * 1pt, breakable: false, body) } else { body }
} else if it.kind == "verbatim" {
  par(justify: false, text(hyphenate: false, it.text))
} else if it.kind == "fault" {
  block(stroke: 0.5pt + red, inset: 0.5em, width: 100%, par(justify: false, text(size: 0.8em, it.text)))
} else if it.kind == "rule" {
  line(length: 100%, stroke: 0.4pt)
}

// The make-up has given the blocks of the page their spaces. Those inside an item or a note take the usual ones.
#let set-blocks(blocks, inline: false, proof: false) = for (index, it) in blocks.enumerate() {
  if inline and index == 0 and it.kind == "paragraph" { line-of(it.spans, set-blocks) } else if it.kind == "page_break" {
    if not proof {} else if it.blank { page[] } else { pagebreak(weak: true) }
  } else {
    if it.at("new_page", default: false) { pagebreak(weak: true) }
    let follows = it.kind == "row" or it.at("number", default: 0) > 0
    let space = it.at("space", default: if follows { 0 } else { book.ems.gap * book.font_size }) * 1pt
    if space < 0pt { v(space) }
    block(
      width: 100%, above: calc.max(space, 0pt), below: 0pt, breakable: it.kind not in ("system", "verse", "heading"),
      sticky: it.kind == "heading" and not proof,
      {
        if proof { place(context [#metadata(here().page())<proof>]) }
        one-block(it, set-blocks)
      },
    )
  }
}

#let notes-in(value) = if type(value) == array { value.map(notes-in).join(default: ()) } else if type(value) != dictionary { () } else {
  (value.at("footnote", default: none),).filter(each => each != none) + notes-in(value.values())
}

#let measured(it) = context {
  let width = if it.at("in_columns", default: false) { half-column } else { book.column.width * 1pt }
  let height = if it.kind == "system" { it.height } else { measure(block(width: width, one-block(it, set-blocks))).height.pt() }
  let notes = notes-in(it).map(note => measure(text(size: 0.85em, set-blocks(note)), width: width).height + 1.4 * size)
  [#metadata((height, notes.sum(default: 0pt).pt()))<measure>]
}

#let is-right() = calc.odd(here().page() + book.first_page - 1)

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
  let words = under-way(if is-right() and not opens { sections } else { chapters })
  if words != none { align(center, text(size: 0.85em, tracking: 0.05em, small-capitals(words))) }
}

#set page(
  width: book.page.width * 1pt,
  height: book.page.height * 1pt,
  margin: book.margins.pairs().map(((side, length)) => (side, length * 1pt)).to-dict(),
  binding: if calc.odd(book.first_page) { left } else { right },
  numbering: "1",
  header: running-head,
  header-ascent: 35%,
  footer: context align(
    if is-right() { right } else { left }, text(size: 0.9em, counter(page).display()),
  ),
)

#counter(page).update(book.first_page)

#if book.measuring { book.blocks.map(measured).join() } else {
  if book.title_page {
    page(header: none, footer: none, { v(2fr); title(2.6); v(3fr) })
  } else if book.shows_title and book.contents {
    block(width: 100%, below: 1.5em, title(2))
  }
  if book.contents {
    show outline: set heading(level: 2) // so that the sections' bookmarks stay under the title's
    set outline.entry(fill: repeat(gap: 0.4em)[.])
    set page(header: none) if book.title_page
    outline(depth: 3, indent: 1em)
    pagebreak(weak: true)
  }
  set-blocks(book.blocks, proof: true)
}
