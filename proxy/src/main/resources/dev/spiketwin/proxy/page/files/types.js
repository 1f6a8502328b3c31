// The service's documents, as far as the page reads them. api/v1/openapi.json has them whole.

/** @typedef {[number, number | null]} Pair A time in microseconds, and an address or a sample. */

/**
 * @typedef {object} System
 * @property {string} id
 * @property {string} backend
 * @property {string} chip
 * @property {number} chipSeed
 * @property {string} clock
 * @property {number} revision
 * @property {string[]} notes
 * @property {Record<string, {direction: string, size: number}>} ports
 * @property {Record<string, {unit: string}>} signals
 */

/**
 * @typedef {object} State
 * @property {string} [trouble]
 * @property {number} modelTimeUs
 * @property {number} epochSeconds
 * @property {number} revision
 * @property {number} lastEventId
 * @property {number} modelledEnergyJoules
 * @property {{spikesSimulated: number}} counters
 * @property {Record<string, {value: unknown, softState: object | null}>} readouts
 */

/**
 * @typedef {object} LogEvent
 * @property {string} id
 * @property {string} type
 * @property {string} subject
 * @property {string} time
 * @property {{modelTimeUs: number, revision: number, eventTimeUs?: number, value?: unknown, unit?: string,
 *   label?: string, cause?: string, snapshot?: number}} data
 */

/**
 * @typedef {object} Snapshot
 * @property {string} readout
 * @property {number} revision
 * @property {number} eventTimeUs
 * @property {boolean} complete
 * @property {number} fromUs
 * @property {number} toUs
 * @property {Record<string, Pair[]>} spikes
 * @property {Record<string, Pair[]>} signals
 */

/**
 * @typedef {object} Network
 * @property {Record<string, Record<string, [number, number, string?]>>} [biases]
 * @property {{from: string, to: string, weightNs: number}[]} [projections]
 * @property {Record<string, {parameters?: Record<string, number | number[]>}>} [populations]
 */

/**
 * @typedef {object} Example
 * @property {string} title
 * @property {string} summary
 * @property {string} hint
 * @property {number} windowUs
 * @property {string} [knob]
 * @property {Record<string, string>} inputs
 */

/** @typedef {{durationUs: number, samples?: number[], port?: string, events?: [number, number][]}} Loop */

export {};
