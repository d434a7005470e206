// The case study in C++, where Boost.Contract places the checks: a reference for `eiffel-runtime`.
//
//     c++ -std=c++17 case_study.cpp -lboost_contract
//
// Its input and output are those of case_study.d. Width, height and colour are not guarded.
//
// Boost.Contract also checks each box that an exception leaves. The case study's rules have no such
// check, so it is left out of the count.

#include <boost/contract.hpp>

#include <array>
#include <exception>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

static unsigned long checks = 0;

struct Violation {};

struct Widget;
using Widgets = std::vector<std::unique_ptr<Widget>>;

struct Widget {
    long identity, width, height;

    Widget(long identity, long width, long height) : identity(identity), width(width), height(height) {}
    virtual ~Widget() = default;
    virtual long id() const = 0;
    virtual long left() const = 0;
    virtual long top() const = 0;
    virtual const Widgets& children() const = 0;
    virtual bool dispatch(long target) = 0;
};

// The paper's Box: the state that a button's action points back at.
struct Box {
    long left, top;
    Widgets children;
};

struct Arrow {
    long column, row, dx, dy;
};

static const Arrow ARROWS[] = {{0, 13, -5, 0}, {26, 13, 5, 0}, {13, 0, 0, -5}, {13, 26, 0, 5}};

struct Button : Widget {
    Box& outer;
    Arrow arrow;
    Widgets none;

    Button(Box& outer, long identity, Arrow arrow, long across, long down)
        : Widget(identity, 6 * across, 6 * down), outer(outer), arrow(arrow) {}

    long id() const override { return identity; }
    long left() const override { return arrow.column * width / 6; }
    long top() const override { return arrow.row * height / 6; }
    const Widgets& children() const override { return none; }

    bool dispatch(long target) override {
        if (target != identity) return false;
        outer.left += arrow.dx;
        outer.top += arrow.dy;
        return true;
    }
};

static bool overlap(const Widget& a, const Widget& b) {
    // `|`, as both halves are always evaluated.
    if ((a.left() > b.left() + b.width) | (b.left() > a.left() + a.width)) return false;
    return !((a.top() > b.top() + b.height) | (b.top() > a.top() + a.height));
}

#define GUARDED boost::contract::check contract = boost::contract::public_function(this)

struct SafeMovable : Widget {
    Box& box;

    SafeMovable(long identity, long width, long height, Box& box) : Widget(identity, width, height), box(box) {
        boost::contract::check contract = boost::contract::constructor(this);
    }

    void invariant() const {
        if (std::uncaught_exceptions() == 0) checks++;
        for (const auto& a : box.children) {
            BOOST_CONTRACT_ASSERT(a->left() >= 0 && a->left() + a->width <= width);
            BOOST_CONTRACT_ASSERT(a->top() >= 0 && a->top() + a->height <= height);
            for (const auto& b : box.children) BOOST_CONTRACT_ASSERT(a->id() == b->id() || !overlap(*a, *b));
        }
    }

    long id() const override { GUARDED; return identity; }
    long left() const override { GUARDED; return box.left; }
    long top() const override { GUARDED; return box.top; }
    const Widgets& children() const override { GUARDED; return box.children; }

    bool dispatch(long target) override {
        GUARDED;
        for (const auto& child : box.children)
            if (child->dispatch(target)) return true;
        return false;
    }
};

static void draw(const Widget& widget, std::vector<std::array<long, 6>>& list) {
    list.push_back({widget.id(), widget.id(), widget.left(), widget.top(), widget.width, widget.height});
    for (const auto& child : widget.children()) draw(*child, list);
}

struct Spec {
    long parent, width, height, buttons;
    Box box;
};

static long button_id(long box, long direction) { return -1 - (4 * box + direction); }

static std::unique_ptr<Widget> construct(long number, std::vector<Spec>& specs) {
    Spec& spec = specs[number];
    for (long other = 0; other < long(specs.size()); other++)
        if (specs[other].parent == number) spec.box.children.push_back(construct(other, specs));
    for (long direction = 0; spec.buttons && direction < 4; direction++)
        spec.box.children.push_back(std::make_unique<Button>(
            spec.box, button_id(number, direction), ARROWS[direction], spec.width / 32, spec.height / 32));
    return std::make_unique<SafeMovable>(number, spec.width, spec.height, spec.box);
}

template <typename Work>
static unsigned long counted(Work work) {
    const unsigned long before = checks;
    work();
    return checks - before;
}

int main() {
    boost::contract::set_invariant_failure([](boost::contract::from) { throw Violation(); });

    std::vector<Spec> specs;
    std::vector<std::array<long, 2>> presses;
    for (std::string kind; std::cin >> kind;) {
        if (kind == "box") {
            Spec& spec = specs.emplace_back();
            std::cin >> spec.parent >> spec.box.left >> spec.box.top >> spec.width >> spec.height >> spec.buttons;
        } else {
            auto& press = presses.emplace_back();
            std::cin >> press[0] >> press[1];
        }
    }

    long outermost = 0;
    while (specs[outermost].parent >= 0) outermost++;
    const std::unique_ptr<Widget> root = construct(outermost, specs);
    const unsigned long constructing = checks;
    const auto redraw = [&] {
        std::vector<std::array<long, 6>> list;
        draw(*root, list);
    };

    unsigned long dispatching = 0, drawing = counted(redraw);
    for (std::size_t index = 0; index < presses.size(); index++) {
        Box& box = specs[presses[index][0]].box;
        const long left = box.left, top = box.top;
        dispatching += counted([&] {
            try {
                root->dispatch(button_id(presses[index][0], presses[index][1]));
            } catch (const Violation&) {
                // Box has no invariant, so restoring it makes no check.
                box.left = left;
                box.top = top;
                std::cout << "refused " << index << "\n";
            }
        });
        drawing += counted(redraw);
    }

    std::cout << "checks " << constructing << " " << dispatching << " " << drawing << "\n";
    for (const Spec& spec : specs) std::cout << "at " << spec.box.left << " " << spec.box.top << "\n";
}
