% Reads a building that is described in Brick. Derives zone(Zone), and handler(Zone, Handler) for those that have one.
#prefix brick: <https://brickschema.org/schema/Brick#>.

% A class includes its subclasses, and its other names. The commonest are known without Brick's ontology.
kind(Class, Class) :- Class = ("brick:AHU"; "brick:HVAC_Zone").
kind(("brick:Air_Handling_Unit"; "brick:Air_Handler_Unit"; "brick:Rooftop_Unit"; "brick:RTU"; "brick:DOAS"), "brick:AHU").
kind(Subclass, Class) :- kind(Between, Class), "rdfs:subClassOf"(Subclass, Between).
kind(Alias, Class) :- kind(Name, Class), "owl:equivalentClass"(Alias, Name).
kind(Alias, Class) :- kind(Name, Class), "owl:equivalentClass"(Name, Alias).
is_a(Thing, Class) :- kind(Subclass, Class), "rdf:type"(Thing, Subclass).

% Air goes wherever it is fed.
feeds(From, To) :- "brick:feeds"(From, To).
feeds(From, To) :- "brick:isFedBy"(To, From).
reaches(Handler, Next) :- is_a(Handler, "brick:AHU"), feeds(Handler, Next).
reaches(Handler, Next) :- reaches(Handler, Place), feeds(Place, Next).

% Where a duct ends is a zone too, whatever the model calls it. A zone with several air handlers relies on the first.
zone(Zone) :- is_a(Zone, "brick:HVAC_Zone").
zone(End) :- reaches(_, End), not feeds(End, _), not is_a(End, "brick:AHU").
handler(Zone, First) :- zone(Zone), reaches(_, Zone), First = #min { Handler : reaches(Handler, Zone) }.
