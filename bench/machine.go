//go:build linux

package main

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"syscall"
	"time"
)

func (b *bench) describeMachine(ctx context.Context) (string, error) {
	runs, err := b.igraph(ctx, "read", power)
	if err != nil {
		return "", err
	}
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo")
	if match := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); match != nil {
		processor = string(match[1])
	}
	return fmt.Sprintf("%s, %d cores, %s, igraph %s", processor, runtime.NumCPU(), runtime.Version(), runs[0].Version), nil
}

// meter finds out how much of the machine other programs used during a measurement.
type meter struct {
	began  time.Time
	others float64
}

func startMeter() meter { return meter{time.Now(), othersSeconds()} }

// warning returns a sentence if other programs were busy enough to spoil the times.
func (m meter) warning() string {
	share := (othersSeconds() - m.others) / time.Since(m.began).Seconds() / float64(runtime.NumCPU())
	if share < 0.1 {
		return ""
	}
	return fmt.Sprintf(" **Other programs used %.0f%% of the machine, so these times are too long and the ratios rough.**", 100*share)
}

// othersSeconds is the processor time of the whole machine, less that of this program and its children.
func othersSeconds() float64 {
	var user, nice, system float64 // in hundredths of a second
	stat, _ := os.ReadFile("/proc/stat")
	if _, err := fmt.Sscanf(string(stat), "cpu %f %f %f", &user, &nice, &system); err != nil {
		return 0
	}
	total := (user + nice + system) / 100
	for _, who := range []int{syscall.RUSAGE_SELF, syscall.RUSAGE_CHILDREN} {
		var usage syscall.Rusage
		if syscall.Getrusage(who, &usage) == nil {
			total -= float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
		}
	}
	return total
}
