/**
 * Sealed triples. Each is a CMS AuthEnvelopedData (RFC 5083) with AES-256-GCM and P-256 key agreement (RFC 5753), whose
 * content is N-Triples. An {@code Envelope} adds what CMS has no place for that OpenSSL can read.
 */
@NullMarked
package org.chalkspace.protocol.seal;

import org.jspecify.annotations.NullMarked;
