"""recipe.py FILE: prints the shell commands of a GitHub or GitLab recipe as one script."""
import shlex
import sys

import yaml

with open(sys.argv[1], encoding="utf-8") as file:
    recipe = yaml.safe_load(file)

if "jobs" in recipe:
    variables = recipe["env"]
    commands = []
    for step in recipe["jobs"]["fieldc"]["steps"]:
        if "run" in step:
            # Each step has a shell of its own, and the folders in GITHUB_PATH on its PATH.
            commands.append("bash -ec " + shlex.quote(step["run"]))
            commands.append('PATH=$(tr "\\n" : <"$GITHUB_PATH")$PATH')
else:
    job = recipe["fieldc"]
    variables = job["variables"]
    commands = job["before_script"] + job["script"]

for name, value in variables.items():
    if "${{" not in value:
        print(f"export {name}={shlex.quote(value)}")
print("\n".join(commands))
