package format

import "bufio"

func sniff(string, *bufio.Reader) string { return "table" }
