"""What is known about a project before it is started."""

import os
from dataclasses import dataclass, field

from publisher.wording.system_language import user_language

Setting = str | list[str]


@dataclass(slots=True)
class Answers:
    settings: dict[str, Setting] = field(default_factory=dict)  # by names such as "archive.name"
    wants_workbook: bool = False
    wants_outlines: bool = False  # even in a content folder that is there already

    @property
    def language(self) -> str:
        """Return the site's language, which for a script depends only on PUBLISHER_LANG."""
        wanted = user_language() if os.environ.get("PUBLISHER_LANG") else "de"
        return str(self.settings.get("site.language", "de" if wanted == "en" else wanted))
