/** The client behind {@link org.chalkspace.protocol.Client}, on Paho. It never loads Jena. Internal. */
@NullMarked
package org.chalkspace.protocol.client;

import org.jspecify.annotations.NullMarked;
