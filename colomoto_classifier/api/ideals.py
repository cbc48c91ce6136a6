"""The question that users can ask about a BRiAl ideal."""

from colomoto_classifier.algebra.brial import BooleanPolynomial, Ideal
from colomoto_classifier.arguments import Method, Names
from colomoto_classifier.results.classifiers import Classifiers
from colomoto_classifier.results.collect import collect_classifiers
from colomoto_classifier.search.question import read_question
from colomoto_classifier.states.kinds.ideal import zeros_of
from colomoto_classifier.worker.limits import Limits


def classify_ideal(
    ideal: Ideal,
    polynomial: BooleanPolynomial,
    *,
    include: Names | None = None,
    exclude: Names = (),
    max_size: int | None = None,
    one_to_one: bool = False,
    tolerate: int = 0,
    method: Method = "sat",
    timeout: float | None = None,
    memory_limit: float | None = None,
    progress: bool | None = None,
) -> Classifiers:
    """Find every minimal set of variables in which a polynomial can be written, modulo an ideal.

    Both are BRiAl objects of one `BooleanPolynomialRing`. The options are those of `classify`.
    """
    limits = Limits(timeout, memory_limit, progress)
    zeros = zeros_of(ideal, polynomial)
    question = read_question(zeros, include, exclude, max_size, one_to_one, tolerate, method)
    return collect_classifiers(question, limits)
