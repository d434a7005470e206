// Whether a client reads a broken object with no error. For each of three ways to break one, it
// prints the way, and `yes` or `no` for a read through a field and for one through a getter.
module broken_reads;

import std.stdio : writeln;

class Violation : Exception
{
    this() { super("the load is over 300"); }
}

class Load
{
    int weight;
}

class Shipment
{
    Load load;

    this(Load load) { this.load = load; }

    invariant
    {
        if (load.weight > 300)
            throw new Violation;
    }

    int weight() const { return load.weight; }

    void add(int more) { load.weight += more; }

    void tryOn(int more, void delegate() callback)
    {
        load.weight += more;
        callback();
        load.weight -= more;
    }
}

string readsBroken(lazy int weight)
{
    try
        return weight > 300 ? "yes" : "no";
    catch (Violation)
        return "no";
}

void report(string way, Shipment shipment)
{
    writeln(way, " ", readsBroken(shipment.load.weight), " ", readsBroken(shipment.weight));
}

void main()
{
    auto kept = new Load;
    auto aliased = new Shipment(kept);
    kept.weight = 999;
    report("alias", aliased);

    auto refused = new Shipment(new Load);
    try
        refused.add(999);
    catch (Violation)
        report("caught", refused);

    auto midway = new Shipment(new Load);
    midway.tryOn(999, { report("callback", midway); });
}
