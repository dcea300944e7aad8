"""
The constants of the cost model, for type A, the other root systems and the particles alike.

They are rough measurements. An estimate counts objects or steps, and multiplies by the nearest
of these few prices; it has no price of its own.
"""

# Prices, in terms.

# One entry of an array, in one step.
ARRAY_ENTRY = 0.5
# One pass of a tight loop, such as a move of a transfer.
MOVE = 8
# An item of a dict, beyond the n parts of its key.
ITEM = 10
# An element of one of our parents, beyond its entries; or a step that makes a few items.
ELEMENT = 20
# A small object that Python code makes one at a time: a box in an arm, a binomial, a state.
OBJECT = 100
# A step that calls many functions: one of a search, or one of Sage's combinatorial code.
SLOW_STEP = 400
# The calls of numpy for one stage of a transfer, however short the arrays are.
ARRAY_STAGE = 1500
# A box of a picture. It costs less time than this, but a browser cannot show many more.
DRAWN_BOX = 10**4
# A term that is kept takes at least so many bytes, even if its estimate is generous.
BYTES_OF_A_TERM = 2
# So a machine word that is known to be needed has the memory of so many terms.
MEMORY_OF_A_WORD = 8 // BYTES_OF_A_TERM

# Discounts: the factors by which some work is cheaper than its count of terms.

# GMP and numpy go through so many words in the time of one term.
PACKED = 30
# Many expansions share most of their steps.
SHARED_WORK = 10**1.5
# Most factors of a product of binomials are never multiplied out.
FACTORED = 10

# Sizes of jobs.

# An estimate itself takes about as long as a job of this cost.
TINY_JOB = 300
# Below this cost, a closer estimate is not worth its time.
SMALL_JOB = 10**5
# Below this cost, a job surely fits the memory, and its answer may be kept.
MODEST_JOB = 10**6
# A job whose estimate may be far too high can make so many terms before the estimate counts.
TRIAL = 2 * 10**5
# The Monk rule is tried in that way only up to this height of a column. The trial counts terms and
# not the size of their coefficients, which grows with the height.
LOW_COLUMN = 20

# Where one way overtakes another.

# The estimates of two ways must differ by this factor before the choice between them is sure.
MARGIN = 4
# So many steps of the search are tried for any coefficient, before anything else.
QUICK_SEARCH = 200
# With generic q and t, a product of fractions takes as long as so many steps of the dual form.
DUAL_STEPS_OF_A_PRODUCT = 20
# The dual form multiplies by a factor of at least this degree: at special q and t, and generic.
DEGREE_WORTH_THE_DUAL_FORM = {False: 5, True: 3}
# A polynomial with this many times fewer monomials than one E is no sum of just a few E.
FAR_FEWER_MONOMIALS = 100
# Below so many monomials or species, numpy's time for each call outweighs its speed.
FEWEST_MONOMIALS, FEWEST_SPECIES = 300, 5
# Peeling has steps for each pair of variables, however few the terms are.
MOST_PEELED_VARIABLES = 40
# An orbit keeps n copies of an expansion, so n is at most this.
MOST_SHARED_VARIABLES = 12
# Monk's rule takes a Lehmer code apart box by box, so it leaves taller ones to the monomials.
TALLEST_CODE = 100
