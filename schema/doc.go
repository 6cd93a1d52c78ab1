// Package schema defines what is stored and sent: the result tables, the messages
// on a broker, and their format versions.
package schema
