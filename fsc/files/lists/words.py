"""The words that planners use in headers, and a header's text as a list of them."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from fsc.scenario.units import PERIOD_WORDS

_SYNONYMS = {
    "buyer": "buyer buyers store stores shop retailer retail branch outlet downstream filiale",
    "vendor": "vendor vendors warehouse whs wh dc depot distributor wholesaler wholesale central "
    "hub upstream zentrallager",
    "supplier": "supplier suppliers lieferant",
    "item": "item items sku skus article artikel artikelnummer product part material ean upc gtin",
    "code": "code id no nr num number ref reference",
    "name": "name description desc title bezeichnung",
    "low": "min minimum least low lowest lower pessimistic worst mindestens",
    "peak": "likely mode modal typical expected usual normal probable mid base realistic guess ml",
    "high": "max maximum high highest upper optimistic best hochstens",
    "average": "average avg mean median standard std landed",
    "demand": "demand demands sales sold shipped issued usage consumption forecast bedarf absatz",
    "amount": "units qty quantity volume pcs pieces cases menge",
    "leadtime": "leadtime leadtimes lead lt lieferzeit",
    "order": "order orders po replenishment",
    "ordering": "ordering setup reordering",
    "holding": "holding carrying carry storage",
    "shortage": "shortage stockout backorder backorders backlog oos",
    "cost": "cost costs fee charge freight cogs kosten",
    "price": "price preis",
    "money": "money eur usd gbp chf euro euros dollars",
    "unit": "unit purchase piece each ea",
    "pack": "pack packs case carton box multiple",
    "fill": "fill service sl",
    "share": "percent percentage pct",
    "rate": "rate",
    "date": "date datum period when",
    "shape": "shape",
    "stock": "stock inventory level closing opening",
    "": "per a an the of in at for during to most size target estimate estimates fixed net s start "
    "starting commencing ending end fiscal calendar invoice posting",
}
_MEANING = {word: meaning for meaning, words in _SYNONYMS.items() for word in words.split()}
KNOWN = {*_SYNONYMS, *PERIOD_WORDS}
_PHRASES = (
    (r"\b(?:lead|delivery|replenishment) times?\b|\bl t\b", "leadtime"),
    (r"\b(?:out of stock|stock outs?|back orders?|lost sales?)\b", "stockout"),
    (r"\bpenalty\b|\bfehlmengenkosten\b", "stockout cost"),
    (r"\bset up\b", "setup"),
    (r"\breorder cost\b|\bbestellkosten\b", "ordering cost"),
    (r"\blagerkosten\b", "holding cost"),
    (r"\bunit value\b", "unit cost"),
    (r"\bat most\b", "max"),
    (r"\bbest (?:guess|estimate)\b", "likely"),
    (r"\b(worst|base|best|likely|low|high|expected) case\b", r"\1"),
    (r"\bservice level\b", "service"),
    (r"\bdistribution cent(?:er|re)\b", "dc"),
    (r"\bp a\b", "pa"),
    (r"\bw [ce]\b", "week"),
    (r"\bfirm a\b", "vendor"),
    (r"\bfirm b\b", "buyer"),
)
_GLUED = {word for word in (*_MEANING, *PERIOD_WORDS, "time") if len(word) > 2} | {"at"}


def plain(text: str) -> str:
    """Lower case, with no accents."""
    return "".join(
        c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c)
    )


@lru_cache(maxsize=4096)
def _unglued(token: str) -> tuple[str, ...]:
    """The known words that make up a token such as "buyerordercost"; none if there are none."""
    if token in _GLUED:
        return (token,)
    for end in range(len(token) - 1, 1, -1):
        if token[:end] in _GLUED and (rest := _unglued(token[end:])):
            return (token[:end], *rest)
    return ()


def meanings(header: str) -> list[str]:
    """What each word of a header means. Periods and unknown words stand for themselves.

    >>> meanings("Store lead time (wks)"), meanings("MinDailyDemand")
    (['buyer', 'leadtime', 'wks'], ['low', 'daily', 'demand'])
    """
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", header[:200]).replace("%", " percent ")
    spaced = re.sub("[$€£¥₹]", " money ", spaced)
    text = " ".join(
        w for token in re.findall(r"[^\W_]+", plain(spaced)) for w in _unglued(token) or [token]
    )
    for pattern, word in _PHRASES:
        text = re.sub(pattern, word, text)
    return [meaning for word in text.split() if (meaning := _MEANING.get(word, word))]


def period_in(words: Sequence[str]) -> str | None:
    return next((PERIOD_WORDS[word] for word in words if word in PERIOD_WORDS), None)
