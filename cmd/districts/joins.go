package main

import (
	"errors"
	"strings"

	"github.com/spf13/pflag"
)

// A join is one --join, with the key of the --join-on after it.
type join struct{ path, key string }

// joins is the flag --join, which may be given many times.
type joins []join

func (j *joins) addFlags(flags *pflag.FlagSet) {
	flags.Var(j, "join", "add fields from `FILE`, a table, a workbook or another map; repeatable")
	flags.Func("join-on", "match the --join before it by `FIELD=COLUMN`, or several parted by commas", j.setKey)
}

func (j *joins) Type() string   { return "stringArray" }
func (j *joins) String() string { return strings.Join(j.paths(), " ") }

func (j *joins) Set(path string) error {
	*j = append(*j, join{path: path})
	return nil
}

func (j *joins) setKey(key string) error {
	if len(*j) == 0 {
		return errors.New("put it after the --join that it is for")
	}
	last := &(*j)[len(*j)-1]
	if key == "" || last.key != "" {
		return errors.New("give each --join one key, such as GEOID=code or COUNTY=county,PCT=precinct")
	}
	last.key = key
	return nil
}

func (j *joins) paths() (paths []string) {
	for _, join := range *j {
		paths = append(paths, join.path)
	}
	return paths
}
