/** The devices that a system can stand for, behind one interface, and the JSON that describes their networks. */
package dev.spiketwin.proxy.backend;
