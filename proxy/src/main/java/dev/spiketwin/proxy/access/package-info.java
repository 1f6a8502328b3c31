/** Who may ask what, from where and how often. */
package dev.spiketwin.proxy.access;
