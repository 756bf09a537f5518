/** What a {@link org.chalkspace.protocol.Lineage} is made of: sources, the sets that results rest on, and proofs. */
@NullMarked
package org.chalkspace.protocol.provenance;

import org.jspecify.annotations.NullMarked;
