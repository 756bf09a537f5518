% Shares capabilities among activities. The vocabulary is in alloc.ttl.
%
% Reads   alloc:Capability with alloc:capacity and alloc:quality, alloc:Activity with alloc:uses and alloc:priority,
%         rdf:type and rdfs:subClassOf.
% Holds   Capability alloc:commits Activity, and Activity alloc:active true or false.
%
% A need is something that an activity uses: a capability, or a class of them.

#defined triple/3.
#defined held/3.

% ---- The board ----

% Classes include their subclasses.
alloc'covers(Class, Class) :- Class = ("alloc:Activity"; "alloc:Capability").
alloc'covers(Need, Need) :- triple(_, "alloc:uses", Need).
alloc'covers(Class, Subclass) :- alloc'covers(Class, Between), triple(Subclass, "rdfs:subClassOf", Between).
alloc'is_a(Thing, Class) :- alloc'covers(Class, Subclass), triple(Thing, "rdf:type", Subclass).
alloc'activity(Activity) :- alloc'is_a(Activity, "alloc:Activity").
alloc'capability(Capability) :- alloc'is_a(Capability, "alloc:Capability").
alloc'uses(Activity, Need) :- alloc'activity(Activity), triple(Activity, "alloc:uses", Need).

% Only numbers count as settings, since nothing else has an absolute value. Of several, the greatest wins.
alloc'stated(Activity, priority, Value) :- alloc'activity(Activity), triple(Activity, "alloc:priority", Value), |Value| >= 0.
alloc'stated(Capability, quality, Value) :- alloc'capability(Capability), triple(Capability, "alloc:quality", Value), |Value| >= 0.
alloc'stated(Capability, capacity, Value) :-
    alloc'capability(Capability), triple(Capability, "alloc:capacity", Value), |Value| >= 0.
alloc'default(Activity, priority, 0) :- alloc'activity(Activity).
alloc'default(Capability, quality, 0; Capability, capacity, 1) :- alloc'capability(Capability).
alloc'setting(Thing, Name, Value) :- alloc'default(Thing, Name, Value), not alloc'stated(Thing, Name, _).
alloc'setting(Thing, Name, Value) :- alloc'stated(Thing, Name, _), Value = #max { Any : alloc'stated(Thing, Name, Any) }.
alloc'priority(Activity, Priority) :- alloc'setting(Activity, priority, Priority).
alloc'capacity(Capability, Capacity / 1) :- alloc'setting(Capability, capacity, Capacity), Capacity >= 1.

% Weights are whole numbers, so quality is measured in millionths.
alloc'quality(Capability, Quality * 1000000 / 1) :- alloc'setting(Capability, quality, Quality).

alloc'need(Need) :- alloc'uses(_, Need).
alloc'fits(Need, Need) :- alloc'need(Need), alloc'capacity(Need, _).
alloc'fits(Capability, Need) :- alloc'need(Need), alloc'is_a(Capability, Need), alloc'capacity(Capability, _).
alloc'sole(Need) :- alloc'need(Need), #count { Capability : alloc'fits(Capability, Need) } = 1.

% ---- The allocation ----

% An activity gets a capability for each need, or nothing. One capability may meet several of its needs.
{ alloc'runs(Activity) } :- alloc'activity(Activity).
1 { alloc'meets(Capability, Activity, Need) : alloc'fits(Capability, Need) } 1 :-
    alloc'runs(Activity), alloc'uses(Activity, Need), not alloc'sole(Need).
alloc'meets(Capability, Activity, Need) :- alloc'runs(Activity), alloc'uses(Activity, Need), alloc'sole(Need), alloc'fits(Capability, Need).
alloc'commits(Capability, Activity) :- alloc'meets(Capability, Activity, _).
:- alloc'capacity(Capability, Capacity), not alloc'own_pool(Capability),
    #count { Activity : alloc'commits(Capability, Activity) } > Capacity.

hold(Capability, "alloc:commits", Activity) :- alloc'commits(Capability, Activity).
hold(Activity, "alloc:active", true) :- alloc'runs(Activity).
hold(Activity, "alloc:active", false) :- alloc'activity(Activity), not alloc'runs(Activity).

% ---- Tallies ----
% The preferences speak of how many activities get something, and never of which. Otherwise, proving that 21 like
% activities do not fit 20 like capabilities would mean trying every way to seat them. For the same reason, what can be
% said of tallies is not also said of activities: the solver would meet the conflict there, once for each seating.

% alloc'reaches(Tally, N) holds when at least N of the tally's candidates count.
{ alloc'reaches(Tally, 1..Size) } :- alloc'candidate(Tally, _), Size = #count { Activity : alloc'candidate(Tally, Activity) }.
:- alloc'reaches(Tally, N), N > 1, not alloc'reaches(Tally, N - 1).
:- alloc'candidate(Tally, _), not alloc'adds(Tally, _),
    #sum { 1, Activity : alloc'counts(Tally, Activity); -1, N : alloc'reaches(Tally, N) } != 0.

% A tally that adds up others does not count activities itself.
:- alloc'adds(Total, _), #sum { 1, Part, N : alloc'adds(Total, Part), alloc'reaches(Part, N); -1, N : alloc'reaches(Total, N) } != 0.

% An activity's demand is the list of the needs that it shares with others, or itself if it shares none.
alloc'users(Need, Users) :- alloc'need(Need), Users = #count { Activity : alloc'uses(Activity, Need) }.
alloc'shared(Need) :- alloc'users(Need, Users), Users > 1.
alloc'shares(Activity, Need) :- alloc'uses(Activity, Need), alloc'shared(Need).
alloc'position(Activity, Need, N) :- alloc'shares(Activity, Need), N = #count { Other : alloc'shares(Activity, Other), Other <= Need }.
alloc'listed(Activity, 0, nil) :- alloc'shares(Activity, _).
alloc'listed(Activity, N + 1, (Need, List)) :- alloc'listed(Activity, N, List), alloc'position(Activity, Need, N + 1).
alloc'demand(Activity, List) :- alloc'listed(Activity, N, List), not alloc'position(Activity, _, N + 1).
alloc'demand(Activity, only(Activity)) :- alloc'activity(Activity), not alloc'shares(Activity, _).

% A need is doubled when the capability that meets an earlier need of the activity meets it too.
alloc'may_double(Activity, Need) :-
    alloc'uses(Activity, Need), alloc'uses(Activity, Earlier), Earlier < Need, alloc'fits(Capability, Need), alloc'fits(Capability, Earlier).
alloc'doubled(Activity, Need) :- alloc'meets(Capability, Activity, Need), alloc'meets(Capability, Activity, Earlier), Earlier < Need.

% An activity that runs makes some changes whatever it gets: an addition for each need that cannot be doubled.
% Keeping a capability saves that addition and a removal, and is certain if nothing else fits.
alloc'surely_keeps(Activity, Need) :- held(Capability, "alloc:commits", Activity), alloc'uses(Activity, Need),
    alloc'fits(Capability, Need), alloc'sole(Need), not alloc'may_double(Activity, Need).
alloc'sure_changes(Activity, N) :- alloc'activity(Activity),
    N = #sum { 1, Need : alloc'uses(Activity, Need), not alloc'may_double(Activity, Need);
              -2, Need : alloc'surely_keeps(Activity, Need) }.

% Tally the running activities of each cohort: those with one priority, demand, past, and number of sure changes.
alloc'past(Activity, running) :- alloc'activity(Activity), held(Activity, "alloc:active", true).
alloc'past(Activity, waiting) :- alloc'activity(Activity), not held(Activity, "alloc:active", true).
alloc'cohort(Activity, cohort(Priority, Demand, Past, Changes)) :-
    alloc'priority(Activity, Priority), alloc'demand(Activity, Demand), alloc'past(Activity, Past), alloc'sure_changes(Activity, Changes).
alloc'candidate(Cohort, Activity) :- alloc'cohort(Activity, Cohort).
alloc'counts(Cohort, Activity) :- alloc'cohort(Activity, Cohort), alloc'runs(Activity).

% A kind is the cohorts of one priority and demand. One with a single cohort needs no tally of its own.
alloc'mixed(Priority, Demand) :- alloc'cohort(_, cohort(Priority, Demand, _, _)),
    #count { Past, Changes : alloc'cohort(_, cohort(Priority, Demand, Past, Changes)) } > 1.
alloc'kind(Activity, kind(Priority, Demand)) :- alloc'cohort(Activity, cohort(Priority, Demand, _, _)), alloc'mixed(Priority, Demand).
alloc'kind(Activity, Cohort) :- alloc'cohort(Activity, Cohort), Cohort = cohort(Priority, Demand, _, _), not alloc'mixed(Priority, Demand).
alloc'candidate(Kind, Activity) :- alloc'kind(Activity, Kind).
alloc'adds(Kind, Cohort) :- alloc'kind(Activity, Kind), alloc'cohort(Activity, Cohort), Kind != Cohort.

% A need's grades are the qualities on offer for it. Tally the activities that get each grade or better.
alloc'grade(Need, Grade) :- alloc'fits(Capability, Need), alloc'quality(Capability, Grade).
alloc'below(Need, Grade, Lower) :- alloc'grade(Need, Grade), Lower = #max { Any : alloc'grade(Need, Any), Any < Grade }, Lower != #inf.
alloc'candidate(served(Priority, Need, Grade), Activity) :-
    alloc'priority(Activity, Priority), alloc'uses(Activity, Need), alloc'grade(Need, Grade).
alloc'uniform(Need) :- alloc'shared(Need), not alloc'below(Need, _, _).
alloc'gets(Activity, Need, Grade) :- alloc'meets(Capability, Activity, Need), alloc'quality(Capability, Grade), not alloc'uniform(Need).
alloc'gets(Activity, Need, Lower) :- alloc'gets(Activity, Need, Grade), alloc'below(Need, Grade, Lower).
alloc'counts(served(Priority, Need, Grade), Activity) :- alloc'gets(Activity, Need, Grade), alloc'priority(Activity, Priority).

% Each running activity is served, at the lowest grade or better. For a uniform need, that is the whole tally.
alloc'lowest(Need, Grade) :- alloc'grade(Need, Grade), not alloc'below(Need, Grade, _).
alloc'adds(served(Priority, Need, Grade), Kind) :-
    alloc'kind(Activity, Kind), alloc'priority(Activity, Priority), alloc'shares(Activity, Need), alloc'lowest(Need, Grade).

% A need leads at a priority if none of its users there has a more popular one. Its tallies then speak for them all.
alloc'beside(Priority, Need, Other) :- alloc'shares(Activity, Need), alloc'shares(Activity, Other), alloc'priority(Activity, Priority).
alloc'trails(Priority, Need) :-
    alloc'beside(Priority, Need, Other), alloc'users(Need, Few), alloc'users(Other, Many), (Few, Need) < (Many, Other).
alloc'led(Activity, Priority, Need) :- alloc'shares(Activity, Need), alloc'priority(Activity, Priority), not alloc'trails(Priority, Need).

% Tally the users of a leading need that were running and still are.
alloc'candidate(stays(Priority, Need), Activity) :- alloc'led(Activity, Priority, Need), alloc'past(Activity, running).
alloc'adds(stays(Priority, Need), Cohort) :- alloc'candidate(stays(Priority, Need), Activity), alloc'cohort(Activity, Cohort).

% Tally the activities that keep a capability of each grade.
alloc'had(Activity, Capability, kept(Priority, Need, Grade)) :-
    held(Capability, "alloc:commits", Activity), alloc'uses(Activity, Need), alloc'fits(Capability, Need),
    not alloc'surely_keeps(Activity, Need), alloc'priority(Activity, Priority), alloc'quality(Capability, Grade).
alloc'candidate(Kept, Activity) :- alloc'had(Activity, _, Kept).
alloc'counts(kept(Priority, Need, Grade), Activity) :-
    alloc'had(Activity, Capability, kept(Priority, Need, Grade)), alloc'meets(Capability, Activity, Need),
    not alloc'doubled(Activity, Need).

% ---- Bounds ----
% Stated over tallies, these let the solver see an optimum without searching.

% No more activities stay than are served, and no more get a grade than get the one below.
:- alloc'reaches(stays(Priority, Need), N), alloc'lowest(Need, Grade), not alloc'reaches(served(Priority, Need, Grade), N).
:- alloc'reaches(served(Priority, Need, Grade), N), alloc'below(Need, Grade, Lower), not alloc'reaches(served(Priority, Need, Lower), N).

% No more activities keep a grade than get exactly that grade.
:- alloc'candidate(kept(Priority, Need, Grade), _),
    #sum { 1, kept, N : alloc'reaches(kept(Priority, Need, Grade), N);
           1, better, N : alloc'below(Need, Better, Grade), alloc'reaches(served(Priority, Need, Better), N);
          -1, served, N : alloc'reaches(served(Priority, Need, Grade), N) } > 0.

% A pool is the capabilities that fit a need, or either of two needs that partly overlap.
alloc'overlap(Need, Other) :- alloc'fits(Capability, Need), alloc'fits(Capability, Other).
alloc'exceeds(Need, Other) :- alloc'overlap(Need, Other), alloc'fits(Capability, Need), not alloc'fits(Capability, Other).
alloc'part(Need, Need) :- alloc'need(Need).
alloc'part(either(Need, Other), Need; either(Need, Other), Other) :- alloc'exceeds(Need, Other), alloc'exceeds(Other, Need), Need < Other.
alloc'pooled(Pool, Capability) :- alloc'part(Pool, Need), alloc'fits(Capability, Need).

% A need draws on a pool that has all its capabilities. One that may be doubled counts only in its own pool.
alloc'draws(Need, Need) :- alloc'need(Need).
alloc'draws(Need, Pool) :- alloc'part(Pool, Part), alloc'overlap(Need, Part), not alloc'exceeds(Need, Part), not alloc'may_double(_, Need),
    not alloc'may_double(_, Pool).

% A pool serves no more activities at a grade or better than it has room for.
alloc'room(Pool, Grade, Room) :- alloc'part(Pool, Need), alloc'grade(Need, Grade),
    Room = #sum { Capacity, Capability : alloc'pooled(Pool, Capability), alloc'capacity(Capability, Capacity),
                  alloc'quality(Capability, Quality), Quality >= Grade }.
alloc'drawn(Pool, Grade, Need, Least) :- alloc'room(Pool, Grade, _), alloc'draws(Need, Pool),
    Least = #min { Any : alloc'grade(Need, Any), Any >= Grade }.
:- alloc'room(Pool, Grade, Room),
    #count { Priority, Need, N : alloc'drawn(Pool, Grade, Need, Least), alloc'reaches(served(Priority, Need, Least), N) } > Room.

% That is all the limit that a capability needs, if it alone fits a need and fits no other.
alloc'own_pool(Capability) :- alloc'fits(Capability, Need), alloc'sole(Need), #count { Any : alloc'fits(Capability, Any) } = 1.

% ---- Preferences ----

% Activities are rivals if they compete, however indirectly. Each demand learns the traits of its rivals.
alloc'linked(Need, Other) :- alloc'overlap(Need, Other).
alloc'linked(Need, Other) :- alloc'uses(Activity, Need), alloc'uses(Activity, Other), Need != Other.
alloc'trait(Activity, trait(Priority, Past, Changes)) :- alloc'cohort(Activity, cohort(Priority, _, Past, Changes)).
alloc'sought(Need, Trait) :- alloc'uses(Activity, Need), alloc'trait(Activity, Trait).
alloc'sought(Other, Trait) :- alloc'sought(Need, Trait), alloc'linked(Need, Other).
alloc'wants(Demand, Need) :- alloc'demand(Activity, Demand), alloc'uses(Activity, Need).
alloc'rival(Demand, Trait) :- alloc'wants(Demand, Need), alloc'sought(Need, Trait).
alloc'rival(only(Activity), Trait) :- alloc'demand(Activity, only(Activity)), alloc'trait(Activity, Trait).

% Priorities are ranked among rivals. Others have no say.
alloc'level(Demand, Priority) :- alloc'rival(Demand, trait(Priority, _, _)).
alloc'ranked(Demand, Priority, Rank, Ranks) :- alloc'level(Demand, Priority),
    Rank = #count { Lower : alloc'level(Demand, Lower), Lower <= Priority }, Ranks = #count { Any : alloc'level(Demand, Any) }.
alloc'spans(Tally, Demand, Priority) :- alloc'candidate(Tally, Activity), alloc'demand(Activity, Demand), alloc'priority(Activity, Priority).
alloc'rank(Tally, Rank, Ranks) :- alloc'spans(Tally, Demand, Priority), alloc'ranked(Demand, Priority, Rank, Ranks).

% For each priority from the top: as many as possible run, and those running keep running.
alloc'running(served(Priority, Need, Grade)) :- alloc'led(_, Priority, Need), alloc'lowest(Need, Grade).
alloc'running(Kind) :- alloc'kind(Activity, Kind), not alloc'led(Activity, _, _).
alloc'staying(stays(Priority, Need)) :- alloc'led(_, Priority, Need).
alloc'staying(Cohort) :- alloc'cohort(Activity, Cohort), alloc'past(Activity, running), not alloc'led(Activity, _, _).
:~ alloc'reaches(Tally, N), alloc'running(Tally), alloc'rank(Tally, Rank, Ranks). [-1 @ Ranks + 2 * Rank, Tally, N]
:~ alloc'reaches(Tally, N), alloc'staying(Tally), alloc'rank(Tally, Rank, Ranks). [-1 @ Ranks + 2 * Rank - 1, Tally, N]

% Then the best quality, for each priority from the top. Each grade adds what it gains over the one below.
alloc'gain(Need, Grade, Grade - Lower) :- alloc'below(Need, Grade, Lower).
alloc'gain(Need, Grade, Grade) :- alloc'lowest(Need, Grade), Grade != 0.
alloc'worth(served(Priority, Need, Grade), Gain) :- alloc'candidate(served(Priority, Need, Grade), _), alloc'gain(Need, Grade, Gain).
:~ alloc'reaches(Served, N), alloc'worth(Served, Gain), alloc'rank(Served, Rank, _). [-Gain @ Rank, Served, N]

% Then the fewest changes: the sure ones, those for needs that were not doubled, less those that keeping saves.
% It is settled by now how many rivals of each priority and past run, so only what a cohort makes beyond the least counts.
% The rest is the same in every allocation, which the solver could prove only by trying them.
alloc'excess(Cohort, Changes - Least) :- alloc'cohort(_, Cohort), Cohort = cohort(Priority, Demand, Past, Changes),
    Least = #min { Any : alloc'rival(Demand, trait(Priority, Past, Any)) }, Changes > Least.
:~ alloc'reaches(Cohort, N), alloc'excess(Cohort, Excess). [Excess @ 0, Cohort, N]
:~ alloc'runs(Activity), alloc'may_double(Activity, Need), not alloc'doubled(Activity, Need). [1 @ 0, Activity, Need]
:~ alloc'reaches(Kept, N), Kept = kept(_, _, _). [-2 @ 0, Kept, N]
