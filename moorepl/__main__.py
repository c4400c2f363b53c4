from moorepl.cli import main

raise SystemExit(main())
