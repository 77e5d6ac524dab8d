#!/bin/sh
shift $(($# - 1))
exec sh -c "$1"
