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
        """The site's. A script gets the same one on every computer, unless it sets PUBLISHER_LANG."""
        wanted = user_language() if os.environ.get("PUBLISHER_LANG") else ""
        return str(self.settings.get("site.language", wanted if wanted in ("fr", "it") else "de"))
