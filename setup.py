"""Installs the six top-level folders under one namespace, `marcal`."""

from setuptools import find_packages, setup

PARTS = ("pipelines", "transforms", "mappings", "audit", "storage", "formats")

setup(
    package_dir={f"marcal.{part}": part for part in PARTS},
    packages=[f"marcal.{part}" for part in PARTS]
    + [f"marcal.{part}.{package}" for part in PARTS for package in find_packages(part)],
    package_data={"": ["py.typed", "**/*.toml", "**/*.tsv", "**/*.css"]},
)
