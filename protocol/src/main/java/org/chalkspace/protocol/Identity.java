package org.chalkspace.protocol;

/** Who a client is. An open space takes this on trust. */
public final class Identity {
    /** Whoever gives no name. */
    public static final Identity ADMIN = steward(Party.of("admin"));

    private static final int LONGEST_NAME = 200;

    private final Party party;
    private final boolean steward;

    private Identity(Party party, boolean steward) {
        requireName(party.name());
        party.tags().forEach(Identity::requireName);
        this.party = party;
        this.steward = steward;
    }

    /** Someone who reads what admits it, and deletes its own assertions. */
    public static Identity member(Party party) {
        return new Identity(party, false);
    }

    /** Someone who reads and deletes everything. */
    public static Identity steward(Party party) {
        return new Identity(party, true);
    }

    public Party party() {
        return party;
    }

    public boolean isSteward() {
        return steward;
    }

    public boolean mayRead(Assertion assertion) {
        return steward || assertion.admits(party);
    }

    private static void requireName(String name) {
        boolean valid = !name.isBlank() && name.length() <= LONGEST_NAME;
        for (int i = 0; valid && i < name.length(); i++) {
            valid = name.charAt(i) != ',' && !Character.isISOControl(name.charAt(i));
        }
        if (!valid) {
            throw new RefusedException(Escapes.quoted(name) + " cannot be a name or a tag: use 1 to " + LONGEST_NAME
                    + " characters, with no comma or control character");
        }
    }

    @Override
    public String toString() {
        return party.name();
    }
}
