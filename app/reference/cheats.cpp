// Three ways to break a box, printed as cheats.d does.

#include <boost/contract.hpp>

#include <functional>
#include <iostream>
#include <vector>

struct Violation {};

struct Box {
    int x;
    int size;
    std::vector<Box*> inner;

    Box(int left, int width, std::vector<Box*> children) : x(left), size(width), inner(children) {
        boost::contract::check contract = boost::contract::constructor(this);
    }

    void invariant() const {
        for (const Box* child : inner) {
            BOOST_CONTRACT_ASSERT(child->left() >= 0 && child->left() + child->width() <= size);
        }
    }

    int left() const {
        boost::contract::check contract = boost::contract::public_function(this);
        return x;
    }

    int width() const {
        boost::contract::check contract = boost::contract::public_function(this);
        return size;
    }

    std::vector<Box*> children() const {
        boost::contract::check contract = boost::contract::public_function(this);
        return inner;
    }

    void move(int left) {
        boost::contract::check contract = boost::contract::public_function(this);
        x = left;
    }

    void move_child(int left) {
        boost::contract::check contract = boost::contract::public_function(this);
        inner[0]->x = left;
    }

    void swing_child(int left, const std::function<void()>& midway) {
        boost::contract::check contract = boost::contract::public_function(this);
        const int before = inner[0]->x;
        inner[0]->x = left;
        midway();
        inner[0]->x = before;
    }
};

static const char* outcome(const std::function<std::vector<Box*>()>& children) {
    try {
        return children()[0]->x < 0 ? "missed" : "prevented";
    } catch (const Violation&) {
        return "late";
    }
}

static void report(const char* way, const Box& outer) {
    std::cout << way << " " << outcome([&] { return outer.children(); }) << " "
              << outcome([&] { return outer.inner; }) << "\n";
}

int main() {
    boost::contract::set_invariant_failure([](boost::contract::from) { throw Violation(); });

    Box first(50, 128, {}), second(50, 128, {}), third(50, 128, {});
    Box aliased(0, 640, {&first});
    first.move(-42);
    report("alias", aliased);

    Box refused(0, 640, {&second});
    try {
        refused.move_child(-42);
    } catch (const Violation&) {
        report("caught", refused);
    }

    Box swung(0, 640, {&third});
    swung.swing_child(-42, [&] { report("callback", swung); });
}
