% RDFS entailment, with OWL's inverses and equivalences. The conclusions are local: rules see them, the board does not.
%
% Reads    the whole board, since any predicate may be a subproperty.
% Derives  the triples that follow from rdfs:subClassOf, rdfs:subPropertyOf, rdfs:domain, rdfs:range, owl:inverseOf,
%          owl:equivalentClass and owl:equivalentProperty.

% Equivalents include each other.
"rdfs:subClassOf"(Class, Other; Other, Class) :- "owl:equivalentClass"(Class, Other).
"rdfs:subPropertyOf"(Property, Other; Other, Property) :- "owl:equivalentProperty"(Property, Other).

% A class has the members of its subclasses, at any depth.
"rdfs:subClassOf"(Subclass, Class) :- "rdfs:subClassOf"(Subclass, Between), "rdfs:subClassOf"(Between, Class).
"rdf:type"(Thing, Class) :- "rdf:type"(Thing, Subclass), "rdfs:subClassOf"(Subclass, Class).

% A property has the pairs of its subproperties, at any depth.
"rdfs:subPropertyOf"(Subproperty, Property) :-
    "rdfs:subPropertyOf"(Subproperty, Between), "rdfs:subPropertyOf"(Between, Property).
triple(Subject, Property, Object) :- "rdfs:subPropertyOf"(Subproperty, Property), triple(Subject, Subproperty, Object).

% An inverse has the pairs turned round, whichever of the two declares it.
"owl:inverseOf"(Inverse, Property) :- "owl:inverseOf"(Property, Inverse).
triple(Object, Inverse, Subject) :- "owl:inverseOf"(Property, Inverse), triple(Subject, Property, Object).

% A property tells the class of what it joins.
"rdf:type"(Subject, Class) :- "rdfs:domain"(Property, Class), triple(Subject, Property, _).
"rdf:type"(Object, Class) :- "rdfs:range"(Property, Class), triple(_, Property, Object).
