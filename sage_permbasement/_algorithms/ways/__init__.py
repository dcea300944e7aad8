"""
For each question, one flat list of its ways with their costs, in the order of trying.

``cost.take`` runs the first that is affordable and does not give up. A new algorithm is one
module in ``_algorithms``, one estimate in ``_support/cost``, and one ``yield`` here.
"""
