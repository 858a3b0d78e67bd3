"""What the words of a column's title suggest, whichever program wrote it."""

import re
from enum import Enum
from functools import lru_cache

from mdgp._cells import unaccented

_ASKING = r"((what is|what s|please enter|enter|please type|type) )?(your )?"
_THINGS = (
    r"(student|pupil|child|person|participant|subject|respondent|member|employee|player|patient"
    r"|animal|mouse|rat|sample|specimen|item|record|case|obs|observation|entry"
    r"|subj|subj?no|ppt|pid)"
)

_NO_MEASURE = (
    r"(?!(.* )?(years|days|hours|how|count|total|per|mean|average|(number|no|size) (of|in)) )"
)


class Hint(Enum):
    """Each pattern must match all the words of a title, in lower case and without accents."""

    FIRST_NAME = (
        r"(.* )?((first|given|fore|preferred) ?name|vorname|prenom|voornaam|name first)|first"
    )
    LAST_NAME = (
        r"(.* )?((last|family|sur) ?name|nachname|familienname|achternaam|apellidos?( s)?"
        r"|sobrenome|cognome|nom de famille|name last)|last"
    )
    NAME = (
        r"(.* )?(name|(full|nick|user)name|nom|nombre|nome|naam|student|pupil)"
        rf"|{_ASKING}(full )?name .*"
    )
    EMAIL = r"(.* )?(e ?mail|courriel|correo|mailadres\w*)( .*)?"
    LOGIN = r"(.* )?(user ?name|login( id)?|net ?id)"
    ID = _NO_MEASURE + (
        r"((.* )?(id|uid|uuid|sid|number|no|nr|code|barcode|accession|login|user ?name|net ?id"
        r"|(student|user|sample|subject|patient|record)id|\w*nummer|matricule)|id .*|#|index|row)"
    )
    ANSWER_ID = r"(response|respondent|submission|entry) ?id"
    THING = _THINGS  # a column of their numbers or names
    COUNTER = r"#|n|no|nr|n o|s n|sn|sl|sr|seq|row ?(names?)?|index|line|unnamed.*|column \d+"
    RANK = r"(.* )?(seed|seeding|rank|ranking|place|position)( .*)?"
    CODE = _NO_MEASURE + (
        rf"(.* )?({_THINGS}|class|region|site|centre|center|clinic|hospital|country|state|county"
        r"|district|zone|city|school|section|department|dept|team|house|cage|litter|batch|plate"
        r"|lane|arm|treatment|condition|cohort|sex|gender|race|ethnicity|religion|occupation|major"
        r"|species|strain|genotype|type|category|colou?r|id|code|zip|post ?code)"
    )
    GRADE = r"(.* )?(grades?|marks?|letter|result|exam|test|score|gpa|rank|rating|note)( .*)?"
    AGE = r"(.* )?(age|duration|time|timepoint|tenure|experience|length)( .*)?"
    REMARK = r"(.* )?(comments|notes|remarks)|comment|remark"
    INVITES_PROSE = r"(.* )?(comments?|feedback|suggestions?|anything else|explain|why)( .*)?"
    OTHERS = (  # its cells may name other rows
        r"(.* )?(friends?|partners?|buddy|buddies|(team|room|class|group)? ?mates?|peers?|with"
        r"|avoid\w*|apart|away|separate\w*|together|dislike\w*|enem(y|ies)|conflicts?|blacklist"
        r"|request\w*|who|whom|twin|siblings?|freund\w*|amie?s?|amig[oa]s?)( .*)?"
    )
    PLACEMENT = (  # its cells may say which group a row must be in, or must not
        r"(.* )?(must|not|never|cannot|pin\w*|fixed|forbid\w*|barred|avoid\w*|assigned|group)( .*)?"
    )
    SENT = (  # when a form was sent, and how long it took
        r"(.* )?(time ?stamp|zeitstempel|tijdstempel|tidsstampel)|(date |time )?submitted( .*)?"
        r"|(submission|submit|completion|response|last modified) ?(time|date)|time (taken|spent)"
        r"|(created|updated|modified|started|completed) (at|on)|date (started|created|modified)"
        r"|last (access|login|modified|updated)( .*)?|duration in seconds"
        r"|fertigstellungszeit"
        r"|(.* )?(derniere|ultima|letzten?|laatste) (modifi|anderung|wijziging).*"
    )
    ADDRESS = (
        r"(.* )?(address|adresse|anschrift|street|(tele)?phone|mobile)( (line|number|no))?( \d)?"
        r"|(.* )?(ip|url|uri|link|website|file ?(name|path)|user agent)|file|path|tel|fax"
    )

    def fits(self, title: str) -> bool:
        return self in _hints(title)


@lru_cache(maxsize=4096)
def _hints(title: str) -> frozenset[Hint]:
    own = re.sub(r" \(column \d+\)$", "", title)[:300]  # as we tell equal titles apart
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[a-z]{3})(?=\d)", " ", own)
    words = " ".join(re.findall(r"[^\W_]+|#", unaccented(spaced)))
    return frozenset(hint for hint in Hint if re.fullmatch(hint.value, words))


def is_name(title: str) -> bool:
    return any(hint.fits(title) for hint in (Hint.NAME, Hint.FIRST_NAME, Hint.LAST_NAME))


def is_naming(title: str) -> bool:
    """Whether such a column would hold each row's own name, id or address."""
    return is_name(title) or any(hint.fits(title) for hint in (Hint.EMAIL, Hint.ID, Hint.THING))


def is_group(title: str) -> bool:
    """As in our own output, where 1, 2 and 3 are names."""
    return bool(re.fullmatch(r"group(_\d+)?", title, re.IGNORECASE))
