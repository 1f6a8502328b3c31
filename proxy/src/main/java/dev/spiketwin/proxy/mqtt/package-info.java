/** The server as a client of the operator's MQTT 3.1.1 broker: events go out from the log, and numbered input comes in. */
package dev.spiketwin.proxy.mqtt;
