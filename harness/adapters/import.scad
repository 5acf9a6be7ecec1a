// The adapter sets `file` on the command line.
import(file);
