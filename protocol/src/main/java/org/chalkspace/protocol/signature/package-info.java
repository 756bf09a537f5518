/**
 * Signatures on assertions. A reader gets only part of a transaction, so the writer signs the root of a Merkle tree over
 * salted assertions, and each assertion carries its own way to that root.
 */
@NullMarked
package org.chalkspace.protocol.signature;

import org.jspecify.annotations.NullMarked;
