/** What the JSON files share: a format name and version, and errors that name the field. Not API. */
package dev.spiketwin.format.internal.json;
