from purepos.cli import main

main()
