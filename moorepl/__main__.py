"""Starts the `moorepl` command, so that Ctrl-C is quiet while the rest is still being imported."""

INTERRUPTED = 130


def main() -> int:
    try:
        from moorepl import cli

        return cli.main()
    except BaseException as error:
        # Python 3.11 wraps an interrupt that comes while a class is being made.
        if isinstance(error, KeyboardInterrupt) or isinstance(error.__cause__, KeyboardInterrupt):
            return INTERRUPTED
        raise


if __name__ == "__main__":
    raise SystemExit(main())
