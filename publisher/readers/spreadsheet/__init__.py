"""Reads xlsx, xls, ods, CSV and TSV."""
