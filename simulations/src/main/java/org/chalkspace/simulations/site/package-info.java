/** Starts the node and the KPs that a folder describes, each as a process of its own. */
@NullMarked
package org.chalkspace.simulations.site;

import org.jspecify.annotations.NullMarked;
