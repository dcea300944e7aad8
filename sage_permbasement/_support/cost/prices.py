"""What one object or one step costs, in terms. These are rough measurements of time or memory."""

# An item of a dict, beyond the n parts of its key.
ITEM = 10
# An element of one of our parents, beyond its entries.
ELEMENT = 20
# A small object that Python code makes one at a time: a box in an arm, a binomial, a state.
OBJECT = 100
# One step of the search for fillings.
SEARCH_STEP = 400
# One filling in Sage's ``ns_macdonald``, which adds a fraction for each.
FILLING_IN_SAGE = 500
# One composition in Sage's changes of quasisymmetric basis.
COMPOSITION_IN_SAGE = 1000
# One move of a transfer, beyond its arithmetic: forwards, and when the states are found first.
MOVE, MOVE_WITH_SEARCH = 8, 60
# One use of the three-term identity in the Monk rule, beyond its arithmetic.
THREE_TERM_STEP = 30
# The same in the dual form, where so many packed digits cost one more term.
DUAL_STEP, DIGITS_OF_A_STEP = 10, 30
# Trying one set of letters as a row of a crystal, for each column.
ROW_OF_A_CRYSTAL = 50

# An estimate itself takes about as long as this.
ANOTHER_ESTIMATE = 300
# Below this, a closer estimate is not worth its time.
SMALL_JOB = 10**5
# Many expansions share most of their steps, and so cost about this many times less.
SHARED_WORK = 10**1.5

# So many steps of the search are tried for any coefficient, before anything else.
QUICK_SEARCH = 200
# A search that may take more steps than this is sampled first.
LONG_SEARCH = 10**4
# Where no expansion is within reach, a transfer may look for states for about a second,
# which is this share of the default limit.
SHARE_FOR_A_HOPEFUL_TRANSFER = 1.5e-3
# The terms of the Monk rule need straightening in the ASEP basis, which pays only for a
# factor whose expansion costs this much.
FACTOR_WORTH_STRAIGHTENING = 10**6
# A polynomial with this many times fewer monomials than one E is no sum of just a few E.
FAR_FEWER_MONOMIALS = 100
# One step in the dual form takes as long as so many products of an elimination: at special q and
# t, and at generic ones, where the step is on a grid but a product is one of fractions.
PRODUCTS_FOR_A_DUAL_STEP = {False: 1, True: 1 / 20}
# An elimination that may be short gets this share of the time that the dual form would take.
SHARE_FOR_A_HOPEFUL_ELIMINATION = 1 / 4
# The estimate of the Monk rule must be this many times higher for the dual form to be faster.
MONK_RULE_OVER_DUAL_FORM = 4
# And the factor must have this degree: at special q and t, and at generic ones.
DEGREE_WORTH_THE_DUAL_FORM = {False: 5, True: 3}
# Only an expansion below this cost, in so many variables, is kept for its whole orbit.
LARGEST_SHARED_EXPANSION, MOST_SHARED_VARIABLES = 10**6, 12
# A term that is kept takes at least so many bytes, even if its estimate is generous.
LEAST_BYTES_OF_A_TERM, BYTES_OF_A_TERM = 2, 8
# A long coefficient is copied a few times, and listed term by term on its way into Sage.
TERM_OF_A_LONG_COEFFICIENT = 12
# One diagram in Kohnert's rule.
KOHNERT_DIAGRAM = 500
# A lock or a Schubert polynomial that is estimated as too large may still make so many terms.
HOPEFUL_TERMS = 2 * 10**5
# And a quotient so many more than its dividend.
HOPEFUL_QUOTIENT = 3 * 10**4
# Monk's rule takes a Lehmer code apart box by box, so it leaves taller ones to the monomials.
TALLEST_CODE = 100
