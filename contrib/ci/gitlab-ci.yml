# Add this job to .gitlab-ci.yml. Set the CI/CD variables FIELDC_SOURCE, a git URL of fieldc's
# source, and FIELDC_REF, a tag or branch of it.
fieldc:
  image: buildpack-deps:bookworm
  variables:
    DESCRIPTIONS: descriptions
  before_script:
    - fieldc_folder=$(mktemp -d)
    - git clone --depth 1 --branch "$FIELDC_REF" "$FIELDC_SOURCE" "$fieldc_folder"
    - make -s -C "$fieldc_folder" -j"$(nproc)" deps all
    - export PATH="$fieldc_folder/build:$PATH"
  script:
    # Findings (exit status 1) are left for the last line to print and fail on.
    - fieldc check "$DESCRIPTIONS" --werror --format junit -o fieldc-junit.xml || [ $? = 1 ]
    - fieldc check "$DESCRIPTIONS" --werror
  artifacts:
    when: always
    reports:
      junit: fieldc-junit.xml
