// The PDF of one finding aid. All text comes in as JSON, so none of it is read as Typst markup.
#let data = json(bytes(sys.inputs.data))
#let fonds = data.units.first()
#let words = data.words
#let muted = luma(85)
#let hairline = 0.4pt + luma(170)
#let joined(..parts) = parts.pos().filter(part => part != "").join(" · ")

#set document(title: fonds.title, author: data.archive, date: datetime(..data.date))
#set text(size: 10.5pt, lang: data.text_language, dir: ltr)
#set par(leading: 0.55em, spacing: 0.8em)
#set page(paper: "a4", margin: (left: 25mm, right: 22mm, top: 26mm, bottom: 24mm))
#show heading: set block(above: 1.7em, below: 0.8em)
#show heading: set text(10.5pt, hyphenate: false)
#show heading: set par(justify: false)
#show heading.where(level: 1): set text(16pt)
#show heading.where(level: 2): set text(13pt)
#show heading.where(level: 3): set text(11.5pt)
#show heading.where(level: 5).or(heading.where(level: 6)): set text(style: "italic")

// Rich text

#let place-of(position) = label("unit-" + str(position))
#let styles = (italic: emph, bold: strong, underline: underline, super: super, sub: sub)

// Lets a word that is wider than its line break after so many letters, and best after a separator.
#let pieces(word, length) = {
  let up-to = "{1," + str(length - 1) + "}"
  for piece in word.matches(regex("[^-]" + up-to + "-|." + up-to + "(?:[/._]|$)|." + up-to + ".")) { box(piece.text) }
}
#let long-word = regex("[!-~À-ž]{45,}")

#let inlines(parts) = for part in parts {
  if type(part) == str and part.len() >= 45 and part.contains(long-word) {
    show long-word: word => pieces(word.text, 14)
    part
  } else if type(part) == str {
    part
  } else if part.kind == "link" {
    link(part.url, inlines(part.content))
  } else if part.kind == "unit" {
    link(place-of(part.position), inlines(part.content))
  } else {
    styles.at(part.kind)(inlines(part.content))
  }
}

#let directed(is-rtl, body) = if is-rtl { text(dir: rtl, par(body)) } else { par(body) }

#let blocks(body, subhead: title => block(sticky: true, strong(title))) = for part in body {
  if part.kind == "paragraph" {
    set text(0.85em) if part.footnote
    directed(part.rtl, inlines(part.content))
  } else if part.kind == "heading" {
    subhead(inlines(part.content))
  } else if part.kind == "quotation" {
    pad(left: 1.5em, blocks(part.body))
  } else if part.kind == "list" and part.numbering == "" {
    list(..part.items.map(blocks))
  } else if part.kind == "list" {
    enum(numbering: part.numbering + ".", start: part.start, ..part.items.map(blocks))
  } else {
    set par(justify: false)
    set text(hyphenate: true)
    if part.kind == "table" {
      let cells(rows, style) = rows.flatten().map(cell => table.cell(colspan: cell.width, style(blocks(cell.body))))
      set text(7.5pt) if part.columns > 4
      layout(space => {
        // So many letters fit into an even share of the width. A word that cannot be hyphenated breaks there.
        let room = calc.max(2, calc.floor((space.width / part.columns / text.size - 0.8) / 0.6))
        show regex("[!-~À-ž]{" + str(room + 1) + ",}"): word => {
          let is-plain = room > 7 and word.text.contains(regex("^\\p{L}\\p{Ll}+[.,;:]?$"))
          if is-plain { word } else { pieces(word.text, room) }
        }
        table(
          columns: part.columns,
          inset: (x: 0.4 * text.size, y: 5pt),
          stroke: (x: none, y: hairline),
          ..if part.head != () { (table.header(..cells(part.head, strong)),) },
          ..cells(part.rows, body => body),
        )
      })
    } else {
      grid(columns: (1fr, 4fr), gutter: 0.8em, ..for row in part.rows { row.map(blocks) })
    }
  }
}

// The description of one unit

#let named(name) = if name != "" { text(fill: muted, style: "italic", name + ": ") }

// What stands at the top of the following pages.
#let heading-mark = <running-title>
#let running(title) = [#metadata(title)#heading-mark]

#let description(unit) = {
  if unit.notice != "" { par(strong(unit.notice)) }
  for (name, body) in unit.notes {
    // The name runs into the first paragraph.
    if body != () and body.first().kind == "paragraph" and not body.first().rtl {
      par(named(name) + inlines(body.first().content))
      blocks(body.slice(1))
    } else {
      if name != "" { block(sticky: true, named(name)) }
      blocks(body)
    }
  }
  if unit.facts != () {
    par(text(8.5pt, unit.facts.map(((name, value)) => named(name) + inlines((value,))).join(" · ")))
  }
}

#let section(unit, position) = {
  [#heading(level: calc.min(unit.depth, 6), inlines(unit.heading))#place-of(position)]
  running(unit.short_title)
  set text(9.5pt)
  let facts = joined(unit.reference, unit.dates)
  if facts != none { block(sticky: true, text(fill: muted, facts)) }
  description(unit)
}

// A code or a date that is wider than its column may break, best after a hyphen.
#let narrow(value) = {
  show regex("\\S{16,}"): word => pieces(word.text, 14)
  value
}

#let entry(unit, position) = {
  if unit.resumes != "" {
    block(sticky: true, above: 1.7em, text(fill: muted, strong(unit.resumes) + " (" + words.continued + ")"))
    running(unit.resumes)
  }
  let body = grid(
    columns: (32mm, 1fr, 25mm),
    column-gutter: 4mm,
    [#text(9.5pt, weight: if unit.in_file { "regular" } else { "bold" }, narrow(unit.reference))#place-of(position)],
    pad(left: if unit.in_file { 4mm } else { 0mm }, {
      set par(spacing: 0.6em)
      directed(unit.rtl, inlines(unit.heading))
      text(9.5pt, description(unit))
    }),
    align(right, text(9.5pt, narrow(unit.dates))),
  )
  let kept(is-whole) = block(above: 1.15em, below: 1.15em, breakable: not is-whole, body)
  // Only an entry that would not fit on any page may break.
  if unit.long { context kept(measure(body, width: 163mm).height < 240mm) } else { kept(true) }
}

// The title page and the contents

#align(center)[
  #v(12mm)
  #text(15pt, data.archive)
  #v(1fr)
  #text(fill: muted, 12pt, tracking: 0.05em, words.at("Finding aid"))
  #v(3mm)
  #text(if fonds.title.len() > 120 { 17pt } else { 25pt }, weight: "bold", directed(fonds.rtl, fonds.title))
  #v(5mm)
  #text(14pt, joined(fonds.reference, fonds.dates))
  #v(1.6fr)
  #data.issued
  #v(4mm)
  #text(fill: muted, 9pt)[
    #joined(..data.address)

    #if data.url != "" { link(data.url) }
  ]
]

// The heading under which a page begins. None is needed if it stands at the top of that page.
#let running-title() = {
  let number = counter(heading-mark).get().first()
  let marks = query(heading-mark)
  let coming = if number < marks.len() { marks.at(number).location().position() }
  let is-at-top = coming != none and coming.page == here().page() and coming.y < 37mm
  if number > 0 and not is-at-top { marks.at(number - 1).value }
}

#set page(
  numbering: "1",
  header: context text(8.5pt, fill: muted, grid(
    columns: (1fr, 2fr),
    column-gutter: 6mm,
    align: (left + bottom, right + bottom),
    if fonds.reference != "" { fonds.reference } else { data.archive },
    running-title(),
  )),
)

#show outline.entry.where(level: 1): set block(above: 1em)
#show outline.entry.where(level: 1): set text(weight: "semibold")
#heading(outlined: false, bookmarked: true, words.Contents)
#outline(title: none, depth: data.contents_depth, indent: 1.2em)

// The introduction

#pagebreak()
#heading(words.Introduction)#place-of(0)
#running(words.Introduction)
#if fonds.notice != "" { par(strong(fonds.notice)) }
#let overview = ((words.Title, fonds.title), (words.at("Reference code"), fonds.reference), (words.Dates, fonds.dates))
#table(
  columns: (42mm, 1fr),
  stroke: (x: none, y: hairline),
  inset: (left: 0pt, y: 5pt),
  ..for (name, value) in overview + fonds.facts { if value != "" { (text(fill: muted, 9.5pt, name), inlines((value,))) } },
)
#for (number, (name, body)) in fonds.notes.enumerate() {
  set par(justify: true, leading: 0.62em, spacing: 1em)
  if number == 0 or fonds.notes.at(number - 1).first() != name { heading(level: 2, name) }
  blocks(body, subhead: title => heading(level: 3, outlined: false, bookmarked: true, title))
}

// The entries

#if data.units.len() > 1 {
  if fonds.notes != () { pagebreak(weak: true) }
  if not data.units.at(1).section {
    heading(words.Inventory)
    running(words.Inventory)
  }
}
#for (position, unit) in data.units.enumerate().slice(1) {
  if unit.section { section(unit, position) } else { entry(unit, position) }
}

// The indexes and the concordance, which lead to pages

#let pages(positions) = {
  let places = positions.map(position => locate(place-of(position)))
  places.dedup(key: found => found.page()).map(found => link(found, str(found.page()))).join(", ")
}

#for index in data.indexes {
  pagebreak(weak: true)
  heading(index.title)
  running(index.title)
  set text(9.5pt)
  set par(hanging-indent: 1em, spacing: 0.55em)
  block(below: 1.5em, text(fill: muted, words.at("The numbers refer to pages.")))
  columns(2, gutter: 8mm, context for (letter, rows) in index.letters {
    block(sticky: true, above: 1.3em, below: 0.7em, strong(letter))
    for (term, positions) in rows { par(term + h(0.6em, weak: true) + " " + text(fill: muted, pages(positions))) }
  })
}

#for (number, concordance) in data.concordances.enumerate() {
  pagebreak(weak: true)
  place(running(words.Concordance + ": " + concordance.title))
  if number == 0 { heading(words.Concordance) }
  heading(level: 2, concordance.title)
  set text(8.5pt)
  set par(hanging-indent: 1em, spacing: 0.55em)
  let is-wide = concordance.rows.any(((code, present, _)) => code.len() + present.len() > 26)
  columns(if is-wide { 2 } else { 3 }, gutter: 9mm, context for (code, present, positions) in concordance.rows {
    let leader = box(width: 1fr, line(length: 100%, stroke: (paint: luma(150), thickness: 0.5pt, dash: "dotted")))
    let page = text(fill: muted, words.at("p.") + sym.space.nobreak + pages(positions))
    if positions.len() == 1 { page = box(width: 3.2em, align(right, page)) }
    par(narrow(code) + " " + leader + if present != "" { " " + box(present) } + " " + page)
  })
}
