% Surveys a building that is described in Brick. Reads its equipment, points and class hierarchy.
% Holds which air handler serves each room, and which VAV boxes lack a zone temperature sensor.
#prefix brick: <https://brickschema.org/schema/Brick#>.
#prefix ex: <http://example.org/survey#>.

% A class includes its subclasses, and its other names.
kind(Class, Class) :- Class = ("brick:AHU"; "brick:VAV"; "brick:Room"; "brick:Zone_Air_Temperature_Sensor").
kind(Subclass, Class) :- kind(Between, Class), "rdfs:subClassOf"(Subclass, Between).
kind(Alias, Class) :- kind(Name, Class), "owl:equivalentClass"(Alias, Name).
kind(Alias, Class) :- kind(Name, Class), "owl:equivalentClass"(Name, Alias).
is_a(Thing, Class) :- kind(Subclass, Class), "rdf:type"(Thing, Subclass).

% Air goes wherever it is fed, and into every part of that.
passes(From, To) :- "brick:feeds"(From, To).
passes(Whole, Part) :- "brick:hasPart"(Whole, Part).
reaches(Handler, Next) :- is_a(Handler, "brick:AHU"), "brick:feeds"(Handler, Next).
reaches(Handler, Next) :- reaches(Handler, Place), passes(Place, Next).
hold(Handler, "ex:serves", Room) :- reaches(Handler, Room), is_a(Room, "brick:Room").

% Without a zone temperature sensor, a VAV box cannot know what its zone needs.
senses(Box) :- "brick:hasPoint"(Box, Point), is_a(Point, "brick:Zone_Air_Temperature_Sensor").
hold(Box, "ex:lacks", "brick:Zone_Air_Temperature_Sensor") :- is_a(Box, "brick:VAV"), not senses(Box).
