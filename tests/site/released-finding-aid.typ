// The PDF of one finding aid. All text comes in as JSON, so none of it is read as Typst markup.
#let data = json(bytes(sys.inputs.data))
#let fonds = data.units.first()
#let muted = luma(90)

#set document(title: fonds.title, author: data.archive, date: none)
#set text(size: 10.5pt, lang: data.language)
#set par(spacing: 0.75em)
#set page(paper: "a4", margin: (x: 24mm, y: 26mm))
#show heading: set block(above: 1.6em, below: 0.9em)

#align(center + horizon)[
  #text(14pt, data.archive)
  #v(22mm)
  #text(fill: muted, 12pt, data.words.at("Finding aid"))
  #v(2mm)
  #text(24pt, weight: "bold", fonds.title)
  #v(4mm)
  #text(14pt, (fonds.reference, fonds.dates).filter(part => part != "").join(" · "))
  #v(40mm)
  #text(fill: muted, 9pt, data.url)
]
#pagebreak()

#set page(numbering: "1", header: text(8.5pt, fill: muted)[#data.archive #h(1fr) #fonds.reference])
#outline(title: data.words.Contents, depth: 3)
#pagebreak()

#let fields(unit) = {
  if unit.notice != "" { par(emph(unit.notice)) }
  for (label, lines) in unit.fields {
    text(fill: muted, label + ": ")
    lines.map(line => [#line]).join(parbreak())
    parbreak()
  }
}

#for unit in data.units {
  if unit.section or unit.depth == 0 {
    heading(level: calc.clamp(unit.depth, 1, 6), unit.title)
    let facts = (unit.reference, unit.dates).filter(part => part != "")
    if facts != () { par(text(fill: muted, facts.join(" · "))) }
    fields(unit)
  } else {
    block(above: 1.1em, grid(
      columns: (32mm, 1fr, 27mm),
      column-gutter: 4mm,
      strong(unit.reference),
      [#par(unit.title) #text(9.5pt, fields(unit))],
      align(right, unit.dates),
    ))
  }
}
