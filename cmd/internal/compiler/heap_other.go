//go:build !linux

package compiler

func askForHugePages(int) {}
