// The build. Start it with build.sh or build.ps1; `./build.sh help` lists the targets.

#load "build/shell.cake"
#load "build/debian.cake"
#load "build/libraries.cake"

RunTarget(Argument("target", "test"));
