"""What every imported file has: comments, and marks on what the user must fill in."""

from slabcheck.inputs.errors import printable
from slabcheck.report.locale import Locale
from slabcheck.sheet.phrase import Phrase


class ImportedFile:
    locale: Locale

    def _comment(self, text: Phrase) -> str:
        return f"# {printable(self.locale.say(text))}\n"

    def _fill_in(self, meaning: Phrase) -> str:
        return self._comment(Phrase("FILL IN: {what}", what=meaning))

    def _to_fill_in(self, key: str, meaning: Phrase) -> str:
        return f"# {key} =   {self._fill_in(meaning)}"
