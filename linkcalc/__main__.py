from linkcalc.cli import main

raise SystemExit(main())
