#!/bin/sh
# Runs turbo tasks without telemetry, which turbo.json has no setting for.
export TURBO_TELEMETRY_DISABLED=1 TURBO_TELEMETRY_MESSAGE_DISABLED=1
exec turbo run "$@"
