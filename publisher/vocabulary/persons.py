"""Lists the words that point to a person's data, in German, English, French, Italian and Dutch.

The patterns are for text as it was typed, since capitals tell names from other words.
"""

from publisher.vocabulary.spelling import stems
from publisher.vocabulary.values import word_set

BORN = (
    r"\b(?i:geb\.?-?dat(?:um|\.)|geb\.|geboren|geburts(?:datum|tag|jahr)\b|born\b|d\.?o\.?b\b\.?"
    r"|date of birth|birth ?date"
    r"|n[ée]e?\b|né\(e\)|date de naissance|nat[oa]\b|data di nascita|geboortedatum)|\bgeb(?= \d)|\bb\."
    r"|(?<![\w*])[*°∗]"
)
# These also number the volumes of a journal, so they give a year of birth only after a name.
YEAR_OF_BIRTH = r"(?i:jg\.?|jahrg\.|jahrgang|classe|cl\.|n\.)"
# A text without one of these, in lower case, has none of those words.
BORN_STEMS = stems(
    "geb", "born", "birth", "dob", "b.", "né", "ne ", "nee", "naissance", "nato ", "nata ", "nascita",
    "*", "°", "∗",
)  # fmt: skip
DIED = (
    r"\b(?i:gest\.|gestorben|verst\.|verstorben|gefallen|todes(?:datum|tag|jahr)|sterbedatum|died\b"
    r"|deceased|date of death"
    r"|morte?\b|décédée?|mort[oa]\b|decedut[oa]|overleden|overl\.)|\bd\.|[†✝+]"
)
# What may stand between such a word and its date: "geboren am", "nata a Lugano il".
BEFORE_DATE = (
    r"[ :]*(?:(?:in|zu|at|à|a|te) (?:[A-ZÄÖÜÉ][\w.'-]+,? ){1,3}|[A-Z][^\W\d]+,? (?=\d\d?[./-]\d))?"
    r"(?:(?:am|im|on|in|le|en|il|nel|op|ca?\.|um|vers|circa|about|omstreeks) |l['’])?"
)

# Each of these is the file on one person, so that a single name beside it is enough.
CASE_FILE = (
    r"(?:personal|patient(?:inn)?en|kranken|vormundschafts|pflegschafts|mündel|adoptions|fürsorge"
    r"|sozialhilfe|jugendamts"
    r"|einzelfall|fall|straf|ermittlungs|disziplinar|gefangenen|häftlings|betreuungs|heim|klienten"
    r"|entnazifizierungs"
    r"|spruchkammer)(?:akte?|dossier|bogen|blatt|sache|fall)|krankengeschichte|(?:amts)?vormundschaft"
    r"|pflegekind|ermittlung(?:en)?(?= gegen)|pflegschaft"
    r"|beistandschaft|(?-i:^PA)(?= [\w-]+, )|anklage(?= gegen)"
    r"|pers\.?-? ?akte?|(?:fürsorgerische \w+|administrative versorgung|(?:heim|zwangs)(?:einweisung"
    r"|unterbringung|erziehung))(?!,)|(?:straf|disziplinar)\w+(?= gegen)"
    r"|sachwalterschaft|(?:vaterschafts|unterhalts|jugendstraf|betreuungs)(?:sache|klage|verfahren)"
    r"|entmündigung|adoption|kindesannahme|fürsorgeerziehung|(?:straf|disziplinar|ermittlungs)verfahren"
    r"|(?:personnel|employee|staff|patient|medical|psychiatric|guardianship|adoption|welfare|criminal"
    r"|disciplinary"
    r"|probation|prisoner|inmate|employment|social work|client) (?:case )?(?:file|record)"
    r"|case notes|guardianship|"
    r"(?:case|personal) file(?=:| of| on| for)"
    r"|dossier (?:individuel|personnel|médical|pénal|disciplinaire|(?:de |du |d['’])"
    r"(?:personnel|carrière|agent|retraite|patiente?"
    r"|tutelle|curatelle|adoption|pupille|aide sociale|assistance|procédure pénale|détenue?))|tutelle"
    r"|curatelle|pupille(?: de l['’]état| de la nation)?"
    r"|fascicolo (?:personale|del(?:la)? (?:dipendente|detenut[oa]|paziente|minore)|penale"
    r"|sanitario|disciplinare|di "
    r"(?:tutela|adozione|assistenza))"
    r"|cartella clinica"
    r"|adozione|procedimento (?:penale|disciplinare)"
    r"|(?:personeels|persoons|pati[eë]nt(?:en)?|voogdij|adoptie|straf|cli[eë]nt(?:en)?|bijstands"
    r"|reclasserings)dossier"
    r"|medisch dossier"
    r"|voogdij|ondertoezichtstelling|ondercuratelestelling|adoptie|strafzaak"
)
# These head a series of such files, or are a subject too, so that it takes a full name beside them.
CASE_FILES = (
    r"(?:personal|patienten|kranken|vormundschafts|pflegschafts|mündel|adoptions|fürsorge|sozialhilfe"
    r"|einzelfall"
    r"|einzel|personen|schüler|studenten|ausländer|häftlings"
    r"|fall|straf|disziplinar|gefangenen)(?:akten|dossiers|unterlagen|sachen|fälle)|vormundschaften"
    r"|pflegschaften"
    r"|(?!bau|hand|sach|haus|grund|general|kont|kom|stra[ßs]+en|steuer|firmen)\w{4,}akte|mündel"
    r"|unterbringung(?= von| de[sr] )|bewährungshilfe|sorgerecht|ricovero(?: in \w+)?"
    r"|(?:psychiatrische|\w*ärztliche|psychologische)[sn]? (?:gutachten|zeugnis|bericht)"
    r"|placement(?= de l['’]enfant)|enquête sociale|expertise (?:médicale|psychiatrique)|perizia psichiatrica"
    r"|adoptionen|krankengeschichten|fürsorge|(?:sozial|jugend)hilfe|patient(?:in|en)?"
    r"|(?:personnel|employee|patient|medical|psychiatric|guardianship|adoption|welfare|criminal|disciplinary"
    r"|probation|prisoner) (?:case )?(?:files|records|cases?)|disciplinary "
    r"(?:charges?|hearings?|proceedings?|action)"
    r"|dossiers (?:individuels|médicaux|(?:de |du |des |d['’])"
    r"(?:personnel|carrière|patients|tutelle|adoption|pupilles"
    r"|aide sociale))|tutelles|aide sociale|procédure pénale"
    r"|fascicoli (?:personali|penali|del personale)|cartelle cliniche|tutel[ae]|adozioni"
    r"|(?:personeels|pati[eë]nten|voogdij|adoptie|straf|cli[eë]nten)dossiers|medische dossiers|strafzaken"
)
# Beneath a heading with one of these, the files are commonly titled with a bare surname.
FILED_BY_NAME = (
    r"akten|dossiers|fälle|schaften|geschichten|fascicoli|cartelle|(?:personnel|patient|case) files"
)
IN_ENGLISH = r"^patient$|files|records|case|disciplinary"
# A title without one of these has none of the words above.
STEMS = stems(
    "akt", "pflege", "ermittl", "hilfe", "case", "onderto", "dossier", "person", "pati", "krank", "schaft",
    "ndel", "ndigung", "ado", "rsorge", "sozial", "fall", "straf", "verfahren", "sache", "bogen", "blatt",
    "annahme", "employee", "staff", "medical", "psychiatric", "guardianship", "welfare", "criminal",
    "disciplin", "probation", "prisoner", "client", "tutel", "curatel", "sociale", "nale", "fascicol",
    "cartell", "voogdij", "fälle", "unterlagen", "pa ", "klage", "versorgung", "heim", "zwangs", "pupille",
    "inmate", "employment", "unterbringung", "ärztlich", "psych", "placement", "expertise", "perizia",
    "sorgerecht", "ricovero",
)  # fmt: skip
# What leads from the kind of file to the name: "Vormundschaft für das Kind Anna Ohm".
BEFORE_NAME = word_set(
    "für, gegen, über, von, betr, betreffend, des, der, den, die, das, of, for, on, re, against, de, du, d, "
    "pour, contre, concernant, di, del, della, per, contro, a, carico, van, voor, tegen, over, inzake, "
    "Herr, Herrn, Frau, Fräulein, Kind, Kindes, Dr, Prof, Mr, Mrs, Ms, Miss, M, Mme, Mlle, sig, dhr, mevr, "
    "Nr, no, sur, la, enfant, Lehrer, Lehrerin, Arbeiter, Angestellte, Angestellten, Beamten"
)
# After these, a surname is enough.
FAMILY = word_set("Familie, Eheleute, Geschwister, Witwe, family, famille, époux, famiglia, gezin")
VOLUME = word_set("Band, Bd, Teil, Heft, vol, volume, part, tome, deel, Nr")
PARTICLES = word_set("von, vom, zu, van, der, den, de, du, di, da, della, la, le, ten, ter")
# Titles write these with a capital, and they are no names.
COMMON_WORDS = word_set(
    "Gebühren, État, Piano, Regolamento, Flüchtlinge, Allgemein, Allgemeines, Allgemeine, Band, Bd, Teil, "
    "Heft, Buchstabe, Buchstaben, Akte, Akten, "
    "Register, Liste, "
    "Listen, Verzeichnis, Index, Muster, Statistik, Gesetz, Gesetze, Richtlinien, Vorschriften, Erlasse, "
    "Berichte, "
    "Bericht, Protokolle, Protokoll, Korrespondenz, Schriftwechsel, Schriftverkehr, Verschiedenes, "
    "Sonstiges, "
    "Einzelfälle, Kosten, Kinder, Kindern, Minderjährige, Minderjähriger, Waisen, Beamte, Beamten, "
    "Angestellte, "
    "Angestellten, Arbeiter, Lehrer, Personal, Stadt, Gemeinde, Kreis, Amt, Jahrgang, Unbekannt, "
    "general, miscellaneous, correspondence, file, files, record, records, report, reports, minutes, notes, "
    "papers, letters, memos, forms, form, list, lists, policy, policies, procedures, manual, program, "
    "programs, "
    "act, law, laws, legal, bill, case, cases, child, children, staff, workers, members, office, board, "
    "committee, council, union, local, national, international, state, city, county, court, new, the, and, "
    "series, subseries, box, folder, volume, part, services, service, care, health, rights, access, agency, "
    "society, school, college, university, hospital, company, inc, strike, draft, clippings, articles, "
    "materials, "
    "appeals, hearings, exhibits, subject, other, various, unidentified, confidential, restricted, "
    "research, issues, project, orders, rules, resolutions, bylaws, plan, statuts, Zeitschrift, "
    "généralités, divers, correspondance, dossier, dossiers, registre, lettre, lettres, budget, enfants, "
    "generale, varie, corrispondenza, registro, minori, algemeen, diversen, correspondentie, stukken, "
    "kinderen"
)
COMMON_ENDING = (
    r"\w{4}(?:ungen|[^o]ung|heit|keit|schaft|schaften|wesen|akten?|sachen|recht|tions?|sions?|ments?|ances?"
    r"|ities|ity"
    r"|ings|zion[ei]|amt|amtes|gericht|anstalt|verein|stelle|kasse|hilfe)$"
)
