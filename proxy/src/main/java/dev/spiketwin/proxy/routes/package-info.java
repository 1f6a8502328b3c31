/** The HTTP surface, a class for each family of routes. */
package dev.spiketwin.proxy.routes;
