"""The words that planners use in headers, and a header's text as a list of them."""

import re
import unicodedata
from functools import lru_cache

from fsc.scenario.units import PERIOD_WORDS

_SYNONYMS = {
    "buyer": (
        "buyer buyers store stores shop retailer retail branch outlet downstream kaufer filiale"
    ),
    "vendor": "vendor vendors warehouse whs wh dc depot distributor wholesaler wholesale central "
    "hub upstream verkaufer zentrallager",
    "supplier": "supplier suppliers lieferant",
    "item": "item items sku skus article artikel artikelnummer product part material ean upc gtin",
    "code": "code id no nr num number ref reference",
    "name": "name description desc title bezeichnung",
    "low": "min minimum least low lowest lower pessimistic mindestens",
    "peak": "likely mode modal typical expected usual normal probable mid base realistic guess ml",
    "high": "max maximum high highest upper optimistic hochstens",
    "demand": "demand demands sales sold usage consumption forecast bedarf nachfrage absatz",
    "amount": "units qty quantity volume pcs pieces menge",
    "leadtime": "leadtime leadtimes lt lieferzeit",
    "order": "order orders po replenishment",
    "ordering": "ordering setup reordering bestellkosten",
    "holding": "holding hold carrying carry storage lagerkosten",
    "shortage": "shortage stockout backorder backorders backlog penalty oos fehlmengenkosten",
    "cost": "cost costs fee charge kosten",
    "price": "price value cogs preis",
    "unit": "unit purchase piece each",
    "pack": "pack packs carton box multiple",
    "fill": "fill service",
    "share": "percent percentage pct",
    "rate": "rate",
    "date": "date datum period when",
    "shape": "shape",
    "stock": "stock inventory",
    "": "per a an the of in at for during to most case size level target estimate fixed s "
    "start starting ending end eur usd gbp chf euro dollars",
}
_MEANING = {word: meaning for meaning, words in _SYNONYMS.items() for word in words.split()}
_PHRASES = (
    (r"\b(?:lead|delivery|replenishment|transit) times?\b", "leadtime"),
    (r"\b(?:out of stock|stock outs?|back orders?|lost sales?)\b", "stockout"),
    (r"\bset up\b", "setup"),
    (r"\breorder cost\b", "ordering cost"),
    (r"\bat most\b", "max"),
    (r"\b(?:case (?:size|pack|qty|quantity)|units per case)\b", "pack"),
    (r"\bdistribution cent(?:er|re)\b", "dc"),
    (r"\bp a\b", "pa"),
    (r"\bfirm a\b", "vendor"),
    (r"\bfirm b\b", "buyer"),
)
_GLUED = {word for word in (*_MEANING, *PERIOD_WORDS, "lead", "time") if len(word) > 2} | {"at"}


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
    text = " ".join(
        w for token in re.findall(r"[^\W_]+", plain(spaced)) for w in _unglued(token) or [token]
    )
    for pattern, word in _PHRASES:
        text = re.sub(pattern, word, text)
    return [meaning for word in text.split() if (meaning := _MEANING.get(word, word))]
