/** HTTP itself: declaring routes, guarding and answering requests, and the OpenAPI document that results. */
package dev.spiketwin.proxy.http;
