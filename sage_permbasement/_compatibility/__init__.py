"""
All that differs between Sages, and all that we assume of Sage's internals.

When a new Sage breaks the package, the mend belongs here.

================  ==================================================================
``startup``       The module through which Sage's library must be entered
``optional``      Classes that a Sage may lack, or keep under another name
``internals``     Private attributes of Sage, and the fast way into its polynomials
``singular``      The door behind which no interrupt can damage a polynomial
``ns_macdonald``  Sage's own E, whose older versions have faults
``root_systems``  Weights, and the algebras of characters
``scripts``       How ``sage file.sage`` runs a script, as other processes see it
``processes``     What a forked worker must forget
``notebooks``     Widgets, and where Jupyter finds them
``prompts``       Whether somebody is waiting at a prompt
``prompt_names``  The global names of a Sage prompt
================  ==================================================================
"""
