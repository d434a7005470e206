// The case study in D, where the compiler places the checks: a reference for `--protocol d`.
//
//     ldc2 -O3 case_study.d        (without -release, which would remove the invariants)
//
// Standard input has a line for each box, numbered from 0, and then a line for each press:
//
//     box PARENT LEFT TOP WIDTH HEIGHT BUTTONS     PARENT is -1 for the root; BUTTONS is 0 or 1
//     press BOX DIRECTION                          0 to 3: left, right, up, down
//
// Standard output has `refused N` for each refused press, numbered from 0, then
// `checks CONSTRUCT DISPATCH DRAW`, then `at LEFT TOP` for each box.
module case_study;

import std.algorithm : map;
import std.array : array, split;
import std.conv : to;
import std.stdio : stdin, writeln;

__gshared ulong checks;

class Violation : Exception
{
    this() { super("the layout is broken"); }
}

interface Widget
{
    long id() const;
    long left() const;
    long top() const;
    long width() const;
    long height() const;
    uint color() const;
    const(Widget)[] children() const;
    bool dispatch(long target);
}

// The paper's Box: the state that a button's action points back at.
class Box
{
    long left, top;
    Widget[] children;
}

class Button : Widget
{
    private long identity, x, y, across, down, dx, dy;
    private Box outer;

    this(Box outer, long identity, long x, long y, long across, long down, long dx, long dy)
    {
        this.outer = outer;
        this.identity = identity;
        this.x = x;
        this.y = y;
        this.across = across;
        this.down = down;
        this.dx = dx;
        this.dy = dy;
    }

    long id() const { return identity; }
    long left() const { return x; }
    long top() const { return y; }
    long width() const { return across; }
    long height() const { return down; }
    uint color() const { return 0x808080; }
    const(Widget)[] children() const { return null; }

    bool dispatch(long target)
    {
        if (target != identity)
            return false;
        outer.left += dx;
        outer.top += dy;
        return true;
    }
}

class SafeMovable : Widget
{
    private long identity, across, down;
    private Box box;

    this(long identity, long across, long down, Box box)
    {
        this.identity = identity;
        this.across = across;
        this.down = down;
        this.box = box;
    }

    invariant
    {
        checks++;
        foreach (a; box.children)
        {
            if (a.left < 0 || a.left + a.width > across || a.top < 0 || a.top + a.height > down)
                throw new Violation;
            foreach (b; box.children)
                if (a.id != b.id && overlap(a, b))
                    throw new Violation;
        }
    }

    long id() const { return identity; }
    long left() const { return box.left; }
    long top() const { return box.top; }
    long width() const { return across; }
    long height() const { return down; }
    uint color() const { return 0x0000ff; }
    const(Widget)[] children() const { return box.children; }

    bool dispatch(long target)
    {
        foreach (child; box.children)
            if (child.dispatch(target))
                return true;
        return false;
    }
}

bool overlap(const Widget a, const Widget b)
{
    // `|`, as both halves are always evaluated.
    if ((a.left > b.left + b.width) | (b.left > a.left + a.width))
        return false;
    return !((a.top > b.top + b.height) | (b.top > a.top + a.height));
}

struct Drawn
{
    long label, region, left, top, width, height;
    uint color;
}

void draw(const Widget widget, ref Drawn[] list)
{
    list ~= Drawn(widget.id, widget.id, widget.left, widget.top, widget.width, widget.height, widget.color);
    foreach (child; widget.children)
        draw(child, list);
}

long buttonId(long box, long direction) { return -1 - (4 * box + direction); }

Widget construct(long number, const long[][] specs, Box[] boxes)
{
    const spec = specs[number];
    auto box = boxes[number] = new Box;
    box.left = spec[1];
    box.top = spec[2];
    foreach (long other, child; specs)
        if (child[0] == number)
            box.children ~= construct(other, specs, boxes);

    // Column, row, and the move, for each direction.
    static immutable long[4][4] arrows = [[0, 13, -5, 0], [26, 13, 5, 0], [13, 0, 0, -5], [13, 26, 0, 5]];
    const ux = spec[3] / 32, uy = spec[4] / 32;
    if (spec[5])
        foreach (long direction, it; arrows)
            box.children ~= new Button(box, buttonId(number, direction), it[0] * ux, it[1] * uy, 6 * ux, 6 * uy, it[2], it[3]);
    return new SafeMovable(number, spec[3], spec[4], box);
}

ulong counted(scope void delegate() work)
{
    const before = checks;
    work();
    return checks - before;
}

void main()
{
    long[][] specs, presses;
    foreach (line; stdin.byLine)
    {
        auto words = line.split;
        (words[0] == "box" ? specs : presses) ~= words[1 .. $].map!(to!long).array;
    }

    auto boxes = new Box[specs.length];
    Widget root;
    const constructing = counted({
        foreach (long number, spec; specs)
            if (spec[0] < 0)
                root = construct(number, specs, boxes);
    });
    void redraw()
    {
        Drawn[] list;
        draw(root, list);
    }

    ulong dispatching, drawing = counted(&redraw);
    foreach (index, press; presses)
    {
        auto box = boxes[press[0]];
        const left = box.left, top = box.top;
        dispatching += counted({
            try
                root.dispatch(buttonId(press[0], press[1]));
            catch (Violation)
            {
                // Box has no invariant, so restoring it makes no check.
                box.left = left;
                box.top = top;
                writeln("refused ", index);
            }
        });
        drawing += counted(&redraw);
    }

    writeln("checks ", constructing, " ", dispatching, " ", drawing);
    foreach (box; boxes)
        writeln("at ", box.left, " ", box.top);
}
