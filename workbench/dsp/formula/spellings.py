"""How books, keyboards and other programs spell what the grammar knows. Words are looked up in small letters."""

from workbench.dsp.formula.vocabulary import COMPARISONS, FUNCTIONS


def _table(spellings: dict[str, str]) -> dict[str, str]:
    return {spelling: meaning for meaning, others in spellings.items() for spelling in others.split()}


SIGNS = {sign: sign for sign in [*COMPARISONS, *"+-*/^%=,;:?|(){}[]°⌊⌋⌈⌉@", "//", ".."]} | _table(
    {
        "-": "− – — ‐ ‑ ‒ ˗",
        "*": ".* · ⋅ × ∗ • ∙ ⨯",
        "/": "./ ÷ ∕ ⁄",
        "^": "** .^ ˆ",
        "<=": "≤ ⩽ ≦ =<",
        ">=": "≥ ⩾ ≧",
        "!=": "≠ <> ~=",
        "=": ":= ≔ ≡",
        "and": "& && ∧",
        "or": "∨",
        "not": "! ~ ¬",
        "in": "∈ ∊",
        "->": "-> => → ↦ |->",
        "|": "∣ │ ǀ",
        "°": "º ∘ ˚",
        "{": "⎧",
    }
)
ROOTS = {"√": "sqrt", "∛": "cbrt"}
OPENERS = {"(": ")", "[": "]", "{": "}", "⌊": "⌋", "⌈": "⌉", "\\left|": "\\right|"}
CLOSERS = tuple(OPENERS.values())

KEYWORDS = {word: word for word in "if else and or not then in from to odd even is lambda period".split()} | _table(
    {
        "for": "for when where with whenever si für pour",
        "on": "on over sur auf",
        "otherwise": "otherwise elsewhere sonst sinon",
        "if": "elif elseif",
        "°": "degree deg",
    }
)
NUMBER_WORDS = {"true": "1", "false": "0", "inf": "1e300", "infty": "1e300", "infinity": "1e300", "∞": "1e300"}
ENDLESS = 1e300

# Functions that are defined by others, in the values a, b and c. One name may take different numbers of values.
DEFINED = {
    "pow": {2: "a^b"},
    "rational": {2: "a/b"},
    "root": {2: "a^(1/b)"},
    "squared": {1: "a^2"},
    "log": {2: "log(a)/log(b)"},
    "log1p": {1: "log(1 + a)"},
    "expm1": {1: "exp(a) - 1"},
    "hypot": {2: "sqrt(a^2 + b^2)"},
    "sind": {1: "sin(a°)"},
    "cosd": {1: "cos(a°)"},
    "tand": {1: "tan(a°)"},
    "radians": {1: "a°"},
    "degrees": {1: "180a/pi"},
    "sech": {1: "1/cosh(a)"},
    "csch": {1: "1/sinh(a)"},
    "coth": {1: "1/tanh(a)"},
    "trunc": {1: "sign(a) floor(abs(a))"},
    "fractionalpart": {1: "a - trunc(a)"},
    "rem": {2: "a - b trunc(a/b)"},
    "round": {2: "round(10^b a)/10^b"},
    "clip": {1: "min(max(a, -1), 1)", 3: "min(max(a, b), c)"},
    "ramp": {1: "max(a, 0)"},
    "step": {2: "b if a == 0 else step(a)"},
    "rect": {2: "rect(a/b)", 3: "a < c < b"},
    "tripuls": {1: "tri(2a)", 2: "tri(2a/b)"},
    "square": {1: "1 if mod(a, 2pi) < pi else -1", 2: "1 if mod(a, 2pi) < 2pi b/100 else -1"},
    "sawtooth": {1: "mod(a, 2pi)/pi - 1"},
    "squarewave": {1: "1 if frac(a) < 1/2 else -1"},
    "sawtoothwave": {1: "frac(a)"},
    "trianglewave": {1: "abs(4 frac(a - 1/4) - 2) - 1"},
    "boole": {1: "1 if a else 0"},
    "ones_like": {1: "1"},
    "zeros_like": {1: "0"},
    "if": {2: "b if a else 0", 3: "b if a else c"},
    "not": {1: "not a"},
}
# These take any number of values, or lists of them.
REPEATED = ("min", "max", "and", "or")
CASE_LISTS = ("piecewise", "select")

FUNCTION_NAMES = {name.lower(): name for name in [*FUNCTIONS, *DEFINED, *CASE_LISTS] if name not in ("Sa", *KEYWORDS)}
FUNCTION_NAMES |= _table(
    {
        "sin": "sine sen",
        "cos": "cosine",
        "tan": "tg",
        "cot": "ctg cotg cotan",
        "csc": "cosec",
        "asin": "arcsin arcsen",
        "acos": "arccos",
        "atan": "arctan arctg",
        "sinh": "sh senh",
        "cosh": "ch",
        "tanh": "th",
        "asinh": "arcsinh arsinh",
        "acosh": "arccosh arcosh",
        "atanh": "arctanh artanh",
        "log": "ln",
        "log10": "lg",
        "sqrt": "wurzel racine",
        "cbrt": "cuberoot",
        "abs": "fabs absolute realabs",
        "sign": "sgn signum",
        "step": "heaviside unitstep heavisidetheta",
        "rect": "unitbox heavisidepi rectangularpulse rectpuls",
        "tri": "unittriangle heavisidelambda triangularpulse",
        "floor": "int",
        "ceil": "ceiling",
        "round": "rint",
        "trunc": "fix integerpart",
        "min": "minimum fmin",
        "max": "maximum fmax",
        "mod": "remainder",
        "rem": "fmod",
        "pow": "power potenz",
        "root": "nthroot surd",
        "radians": "deg2rad",
        "degrees": "rad2deg",
        "clip": "clamp",
        "ramp": "relu",
        "and": "logical_and",
        "or": "logical_or",
        "not": "logical_not",
        "if": "ifelse iif wenn",
        "piecewise": "which ifs cases",
    }
)
# What these mean after `np.`.
NUMPY_NAMES = {"square": "squared", "where": "if"}
PACKAGES = ("np", "numpy", "math", "Math", "sp", "sym", "sympy", "scipy", "signal", "torch", "jnp")
# The engineer's letters, before a bracket that holds the variable.
LETTER_FUNCTIONS = {"u": "step", "U": "step", "H": "step", "θ": "step", "Θ": "step", "Π": "rect", "Λ": "tri"}

_SMALL_GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega".split(),
        "αβγδεζηθκλμνξρστφχψω",
        strict=True,
    )
)
GREEK = _SMALL_GREEK | {name.capitalize(): letter.upper() for name, letter in _SMALL_GREEK.items()}
# Where there is no t or x, the first of these that is there is the variable.
USUAL_VARIABLES = "θφyzusvτξψrwω"

LATEX_SIGNS = _table(
    {
        "*": "cdot times ast",
        "/": "div",
        "<": "lt",
        ">": "gt",
        "<=": "le leq leqslant leqq",
        ">=": "ge geq geqslant geqq",
        "!=": "ne neq",
        "|": "vert mid |",
        "\\left|": "lvert left|",
        "\\right|": "rvert right|",
        "{": "{ lbrace",
        "}": "} rbrace",
        "[": "lbrack",
        "]": "rbrack",
        "⌊": "lfloor",
        "⌋": "rfloor",
        "⌈": "lceil",
        "⌉": "rceil",
        "°": "circ",
        "%": "% bmod",
        "and": "land wedge",
        "or": "lor vee",
        "not": "neg lnot",
        "->": "to mapsto",
        "over": "frac dfrac tfrac cfrac",
        "\\over": "over",
        ";": "\\ cr",
    }
)
LATEX_SPACING = (
    *"left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr quad qquad".split(),
    *"displaystyle textstyle rm , ; : ! ( ) [ ]".split(),
    " ",
)
LATEX_STYLES = "text textrm textit mbox mathrm mathit mathbf operatorname".split()
