// Three ways to break a box. For each it prints the way, what came of asking the outer box for its
// children, and what came of reading the field instead.
module cheats;

import std.stdio : writeln;

class Violation : Exception
{
    this() { super("a child is outside its box"); }
}

class Box
{
    int x;
    int size;
    Box[] inner;

    this(int left, int width, Box[] children)
    {
        x = left;
        size = width;
        inner = children;
    }

    invariant
    {
        foreach (child; inner)
            if (child.left < 0 || child.left + child.width > size)
                throw new Violation;
    }

    int left() const { return x; }

    int width() const { return size; }

    Box[] children() { return inner; }

    void move(int left) { x = left; }

    void moveChild(int left) { inner[0].x = left; }

    void swingChild(int left, void delegate() midway)
    {
        const before = inner[0].x;
        inner[0].x = left;
        midway();
        inner[0].x = before;
    }
}

string outcome(lazy Box[] children)
{
    try
        return children[0].x < 0 ? "missed" : "prevented";
    catch (Violation)
        return "late";
}

void report(string way, Box outer)
{
    writeln(way, " ", outcome(outer.children), " ", outcome(outer.inner));
}

void main()
{
    auto child = new Box(50, 128, []);
    auto aliased = new Box(0, 640, [child]);
    child.move(-42);
    report("alias", aliased);

    auto refused = new Box(0, 640, [new Box(50, 128, [])]);
    try
        refused.moveChild(-42);
    catch (Violation)
        report("caught", refused);

    auto swung = new Box(0, 640, [new Box(50, 128, [])]);
    swung.swingChild(-42, { report("callback", swung); });
}
