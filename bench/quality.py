"""Runs methods on the published families, and prints the thesis's kind of table."""

from protocol import command

if __name__ == "__main__":
    parser = command.parser(__doc__)
    parser.add_argument("--methods", nargs="+", choices=["auto", "tpsdp"], default=["auto"])
    args = parser.parse_args()
    command.run(args, {method: {"method": method} for method in args.methods})
